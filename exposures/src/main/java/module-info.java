/** Signature exposures for a cohort, sampled without the engine's insides. Not API. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // The command line is built later.
module dev.maxdens.exposures {
  requires transitive dev.maxdens.formats;
  requires dev.maxdens.models;
  requires dev.maxdens.plots;
  requires dev.maxdens.proposals;
  requires dev.maxdens.targets;
  requires ejml.core;
  requires ejml.ddense;

  exports dev.maxdens.exposures to
      dev.maxdens.cli;
  exports dev.maxdens.exposures.extraction to
      dev.maxdens.cli;
}
