/** States, log-scale Beta and Dirichlet, the Metropolis–Hastings step, and running chains. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The friends named below are built later.
module dev.maxdens.core {
  requires transitive org.apache.commons.rng.api;
  requires transitive org.jspecify;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.numbers.rootfinder;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;

  exports dev.maxdens.core;
  exports dev.maxdens.core.engine to
      dev.maxdens.proposals,
      dev.maxdens.models;
  exports dev.maxdens.core.math to
      dev.maxdens.proposals,
      dev.maxdens.models,
      dev.maxdens.targets,
      dev.maxdens.diagnostics,
      dev.maxdens.experiments,
      dev.maxdens.exposures;
  exports dev.maxdens.core.support to
      dev.maxdens.proposals,
      dev.maxdens.models,
      dev.maxdens.targets,
      dev.maxdens.diagnostics,
      dev.maxdens.formats,
      dev.maxdens.plots,
      dev.maxdens.experiments,
      dev.maxdens.exposures,
      dev.maxdens.cli;
}
