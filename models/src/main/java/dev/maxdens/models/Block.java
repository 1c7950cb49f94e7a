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

  Block(Declarer owner, Site site, @Nullable Computation computation) {
    this.owner = owner;
    this.computation = computation;
    this.site = site;
    this.node = site.shape() == Site.Shape.SINGLE ? site.first() : -1;
  }

  /** Returns the block's name. */
  @Override
  public String toString() {
    return site.name();
  }
}
