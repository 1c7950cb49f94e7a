/** Ready-made densities. */
@org.jspecify.annotations.NullMarked
module dev.maxdens.targets {
  requires transitive dev.maxdens.core;

  exports dev.maxdens.targets;
}
