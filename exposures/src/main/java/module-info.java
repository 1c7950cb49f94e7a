/** Signature exposures for a cohort, sampled without the engine's insides. Not API. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The command line is built later.
module dev.maxdens.exposures {
  requires transitive dev.maxdens.formats;
  requires dev.maxdens.models;
  requires dev.maxdens.plots;
  requires dev.maxdens.proposals;
  requires dev.maxdens.targets;

  exports dev.maxdens.exposures to
      dev.maxdens.cli;
}
