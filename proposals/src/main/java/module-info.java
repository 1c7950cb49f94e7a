/** Beta and Dirichlet parameters from a location and a scale, and the kernels built on them. */
@org.jspecify.annotations.NullMarked
module dev.maxdens.proposals {
  requires transitive dev.maxdens.core;

  exports dev.maxdens.proposals;
}
