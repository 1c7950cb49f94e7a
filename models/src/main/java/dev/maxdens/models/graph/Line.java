package dev.maxdens.models.graph;

import org.jspecify.annotations.Nullable;

/** A domain with one unconstrained parameter, which increases with the value. */
public interface Line extends Domain {
  /** Returns the coordinate of {@code state}. */
  double coordinate(Object state);

  /** Returns the state at {@code coordinate}, or null if it cannot be held. */
  @Nullable Object at(double coordinate);

  @Override
  default int dimensions() {
    return 1;
  }

  @Override
  default void toCoordinates(Object state, double[] coordinates, int offset) {
    coordinates[offset] = coordinate(state);
  }

  @Override
  default @Nullable Object fromCoordinates(double[] coordinates, int offset) {
    return at(coordinates[offset]);
  }
}
