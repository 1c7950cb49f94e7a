/** Bayesian models of named blocks, each sampled by a self-tuning kernel or a Gibbs update. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module dev.maxdens.models {
  requires transitive dev.maxdens.proposals;
  requires transitive org.apache.commons.statistics.distribution;
  requires ejml.core;
  requires ejml.ddense;
  requires ejml.dsparse;

  exports dev.maxdens.models;
}
