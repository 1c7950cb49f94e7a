/** Ready-made densities. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The friend named below is built later.
module dev.maxdens.targets {
  requires transitive dev.maxdens.core;

  exports dev.maxdens.targets;
  exports dev.maxdens.targets.internal to
      dev.maxdens.exposures;
}
