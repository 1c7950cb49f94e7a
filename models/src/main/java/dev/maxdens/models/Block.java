package dev.maxdens.models;

/**
 * A named parameter of a {@link Model}, and the key to its value in {@link Values}.
 *
 * @param <T> the type of its value
 */
public final class Block<T> {
  final Model model;
  final int index;
  final Coordinates<T, ?> coordinates;
  private final String name;

  Block(Model model, int index, String name, Coordinates<T, ?> coordinates) {
    this.model = model;
    this.index = index;
    this.name = name;
    this.coordinates = coordinates;
  }

  /** Returns the block's name. */
  @Override
  public String toString() {
    return name;
  }
}
