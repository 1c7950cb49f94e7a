package dev.maxdens.models;

/**
 * Something that each element of a table has, given the values of the blocks.
 *
 * @param <T> what it is, such as a distribution
 */
@FunctionalInterface
public interface TwoIndexed<T> {
  /** Returns that of row i and column j, which count from 0. */
  T at(int i, int j, Values values);
}
