package dev.maxdens.models;

import dev.maxdens.models.graph.Site;

/**
 * A named parameter of a {@link Model}, and the key to its value in {@link Values}.
 *
 * @param <T> the type of its value
 */
@SuppressWarnings("UnusedTypeParameter") // It is what Values.get returns.
public final class Block<T> {
  final Model model;
  final Site site;

  /** Its node, if it is one; else −1. */
  final int node;

  Block(Model model, Site site) {
    this.model = model;
    this.site = site;
    this.node = site.shape() == Site.Shape.SINGLE ? site.first() : -1;
  }

  /** Returns the block's name. */
  @Override
  public String toString() {
    return site.name();
  }
}
