package dev.maxdens.models;

import dev.maxdens.models.graph.Computation;
import dev.maxdens.models.graph.Site;
import org.jspecify.annotations.Nullable;

/**
 * A named parameter or computed value of a {@link Model}, and the key to its value in {@link
 * Values}.
 *
 * @param <T> the type of its value
 */
@SuppressWarnings("UnusedTypeParameter") // It is what Values.get returns.
public final class Block<T> {
  final Declarer owner;
  final Site site;

  /** Its node, if it is one; else −1. */
  final int node;

  /** What it is computed by, if it is no unknown of its own. */
  final @Nullable Computation computation;

  /** Its value, if that is known: a number that was seen, or is held fixed. */
  final @Nullable Object constant;

  Block(Declarer owner, Site site, @Nullable Computation computation) {
    this(owner, site, computation, null);
  }

  Block(Declarer owner, Site site, @Nullable Computation computation, @Nullable Object constant) {
    this.constant = constant;
    this.owner = owner;
    this.computation = computation;
    this.site = site;
    this.node = site.shape() == Site.Shape.SINGLE ? site.first() : -1;
  }

  /** Whether it has nodes, as a computed value and a constant do not. */
  boolean isUnknown() {
    return computation == null && constant == null;
  }

  /** Returns the block's name. */
  @Override
  public String toString() {
    return site.name();
  }
}
