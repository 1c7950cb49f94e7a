package dev.maxdens.models;

import java.util.ArrayList;
import java.util.List;

/**
 * A table of blocks by two indexes, made by {@code Model.each} or {@code Model.observeOrImpute}.
 * Its rows may differ in length.
 *
 * @param <T> the type of each one's value
 */
public final class Grid<T> {
  final Blocks<T> all;
  final Rows places;
  private final List<Blocks<T>> rows = new ArrayList<>();

  Grid(Blocks<T> all, Rows places) {
    this.all = all;
    this.places = places;
    for (int i = 0; i < places.count(); i++) {
      rows.add(
          new Blocks<>(
              places.rowName(i),
              all.owner,
              all.elements.subList(places.start(i), places.start(i + 1))));
    }
  }

  /** Returns the block in row i and column j, which count from 0. */
  public Block<T> get(int i, int j) {
    return all.get(places.place(i, j));
  }

  /** Returns the blocks of row i. */
  public Blocks<T> row(int i) {
    places.length(i);
    return rows.get(i);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows.size();
  }

  /** Returns the table's name. */
  @Override
  public String toString() {
    return all.toString();
  }
}
