package dev.maxdens.models;

import dev.maxdens.core.support.Require;
import java.lang.reflect.Array;
import java.util.Arrays;

/** The places of a table whose rows may differ in length, numbered row by row. */
final class Rows {
  private final String name;
  private final int[] starts;
  private final int[] rowOf;

  Rows(String name, int[] lengths) {
    this.name = name;
    starts = new int[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      starts[i + 1] =
          Math.addExact(
              starts[i], Require.atLeast("the length of a row of " + name, lengths[i], 0));
    }
    rowOf = new int[size()];
    for (int i = 0; i < lengths.length; i++) {
      Arrays.fill(rowOf, starts[i], starts[i + 1], i);
    }
  }

  static Rows even(String name, int rows, int columns) {
    int[] lengths = new int[Require.atLeast("the number of rows of " + name, rows, 1)];
    Arrays.fill(lengths, columns);
    return new Rows(name, lengths);
  }

  /** Returns those of an array of arrays. */
  static Rows of(String name, Object[] rows) {
    return new Rows(name, Arrays.stream(rows).mapToInt(Array::getLength).toArray());
  }

  /** Returns the numbers of a table, row by row. */
  static double[] flat(double[][] table) {
    return Arrays.stream(table).flatMapToDouble(Arrays::stream).toArray();
  }

  int size() {
    return starts[count()];
  }

  int count() {
    return starts.length - 1;
  }

  int length(int i) {
    if (i < 0 || i >= count()) {
      throw Values.noSuchIndex(name, i, count());
    }
    return starts[i + 1] - starts[i];
  }

  int start(int i) {
    return starts[i];
  }

  int place(int i, int j) {
    if (j < 0 || j >= length(i)) {
      throw Values.noSuchIndex(rowName(i), j, length(i));
    }
    return starts[i] + j;
  }

  String rowName(int i) {
    return name + "[" + (i + 1) + ",]";
  }

  String nameOf(int place) {
    return name + "[" + (rowOf[place] + 1) + "," + (place - starts[rowOf[place]] + 1) + "]";
  }

  /** Returns {@code element} as a function of the place. */
  <T> Indexed<T> flat(TwoIndexed<T> element) {
    return (place, values) -> element.at(rowOf[place], place - starts[rowOf[place]], values);
  }
}
