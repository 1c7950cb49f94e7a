/** Beta and Dirichlet parameters from a location and a scale, and the kernels built on them. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"module", "exports", "requires-automatic"})
module dev.maxdens.proposals {
  requires transitive dev.maxdens.core;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.rng.sampling;

  exports dev.maxdens.proposals;
  exports dev.maxdens.proposals.priors to
      dev.maxdens.experiments,
      dev.maxdens.exposures,
      dev.maxdens.cli;
  exports dev.maxdens.proposals.probability to
      dev.maxdens.experiments;
  exports dev.maxdens.proposals.tuning to
      dev.maxdens.models;
  exports dev.maxdens.proposals.vector to
      dev.maxdens.models;
}
