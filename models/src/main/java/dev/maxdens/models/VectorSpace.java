package dev.maxdens.models;

import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Space;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Vectors of unconstrained numbers, recorded as they are held. */
record VectorSpace(List<Variable> variables) implements Space<double[]> {
  @Override
  public void record(double[] state, double[] row, int offset) {
    System.arraycopy(state, 0, row, offset, state.length);
  }

  @Override
  public double[] scatter(double[] state, double radius, UniformRandomProvider random) {
    return Space.jitter(state, radius, random);
  }

  @Override
  public double[] exchange(double[] state, Archive archive) {
    return archive.exchange(state.clone());
  }
}
