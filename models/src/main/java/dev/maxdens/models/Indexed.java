package dev.maxdens.models;

/**
 * Something that each element of an array has, given the values of the blocks.
 *
 * @param <T> what it is, such as a distribution
 */
@FunctionalInterface
public interface Indexed<T> {
  /** Returns that of element i, which counts from 0. */
  T at(int i, Values values);
}
