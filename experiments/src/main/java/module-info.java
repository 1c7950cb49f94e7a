/** The paper's studies and the signature simulator, for the command line. Not API. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The command line is built later.
module dev.maxdens.experiments {
  requires transitive dev.maxdens.formats;
  requires transitive dev.maxdens.proposals;
  requires transitive dev.maxdens.targets;
  requires dev.maxdens.plots;
  requires org.apache.commons.rng.sampling;

  exports dev.maxdens.experiments to
      dev.maxdens.cli;
}
