package dev.maxdens.models;

import java.util.List;

/**
 * An array of blocks, made by {@link Model#each}.
 *
 * @param <T> the type of each one's value
 */
public final class Blocks<T> {
  // Its blocks are the nodes from the first on.
  final Model model;
  final int first;
  final int size;
  private final String name;
  private final List<Block<T>> elements;

  Blocks(String name, List<Block<T>> elements) {
    this.model = elements.get(0).model;
    this.first = elements.get(0).node;
    this.size = elements.size();
    this.name = name;
    this.elements = elements;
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
    return size;
  }

  /** Returns the array's name. */
  @Override
  public String toString() {
    return name;
  }
}
