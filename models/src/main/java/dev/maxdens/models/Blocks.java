package dev.maxdens.models;

import java.util.List;

/**
 * An array of blocks, made by {@code Model.each} or {@code Model.observeOrImpute}.
 *
 * @param <T> the type of each one's value
 */
public final class Blocks<T> {
  final Declarer owner;
  final List<Block<T>> elements;

  // So many of its blocks are the nodes from the first on: all, or none.
  final int nodes;
  final int first;
  private final String name;

  Blocks(String name, Declarer owner, List<Block<T>> elements) {
    this.name = name;
    this.owner = owner;
    this.elements = elements;
    boolean allNodes = true;
    for (Block<T> block : elements) {
      allNodes &= block.node >= 0;
    }
    nodes = allNodes ? elements.size() : 0;
    first = nodes == 0 ? 0 : elements.get(0).node;
  }

  /** Returns block i, which counts from 0. */
  public Block<T> get(int i) {
    if (i < 0 || i >= elements.size()) {
      throw Values.noSuchIndex(name, i, elements.size());
    }
    return elements.get(i);
  }

  /** Returns the number of blocks. */
  public int size() {
    return elements.size();
  }

  /** Returns the array's name. */
  @Override
  public String toString() {
    return name;
  }
}
