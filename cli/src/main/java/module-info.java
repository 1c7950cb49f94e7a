/** The command line. Its commands and flags are API; its classes are not. */
@org.jspecify.annotations.NullMarked
module dev.maxdens.cli {
  requires dev.maxdens.experiments;
  requires dev.maxdens.exposures;
  requires dev.maxdens.plots;
  requires info.picocli;
  requires me.tongfei.progressbar;

  opens dev.maxdens.cli to
      info.picocli;
}
