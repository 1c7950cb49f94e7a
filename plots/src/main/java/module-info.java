/** Draws to PNG. No display is needed. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"})
module dev.maxdens.plots {
  requires transitive dev.maxdens.diagnostics;
  requires java.desktop;
  requires org.knowm.xchart;

  exports dev.maxdens.plots;
  exports dev.maxdens.plots.figure to
      dev.maxdens.cli,
      dev.maxdens.experiments,
      dev.maxdens.exposures;
}
