package dev.maxdens.models.graph;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Transform;
import dev.maxdens.core.engine.Archive;
import org.jspecify.annotations.Nullable;

/** Integers, which have no unconstrained parameter. The prior determines which are possible. */
public record Integers() implements Domain {
  @Override
  public Object hold(String name, Object value) {
    return Integer.class.cast(value);
  }

  @Override
  public double logDensity(Distribution<?> prior, Object state) {
    return ((Discrete) prior).logMass((Integer) state);
  }

  @Override
  public double logDensityOfValue(Distribution<?> prior, Object state) {
    return logDensity(prior, state);
  }

  @Override
  public int dimensions() {
    return 0;
  }

  @Override
  public void toCoordinates(Object state, double[] coordinates, int offset) {}

  @Override
  public @Nullable Object fromCoordinates(double[] coordinates, int offset) {
    return null;
  }

  @Override
  public Object between(Object from, Object to, double share) {
    return (int) Math.round((1 - share) * (Integer) from + share * (Integer) to);
  }

  @Override
  public double logJacobian(Object state) {
    return 0;
  }

  @Override
  public Transform transform() {
    return Transform.IDENTITY;
  }

  @Override
  public int record(Object state, double[] row, int offset) {
    row[offset] = (Integer) state;
    return offset + 1;
  }

  @Override
  public Object recorded(double[] row, int offset) {
    return (int) Math.round(row[offset]);
  }

  @Override
  public Object exchange(Object state, Archive archive) {
    return archive.exchange(((Integer) state).intValue());
  }
}
