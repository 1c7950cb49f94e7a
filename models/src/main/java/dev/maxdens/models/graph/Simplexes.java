package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.families.UnconstrainedDensity;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Simplexes, held as {@link Parts}. The coordinates are the logs of the ratios to the last. */
public record Simplexes(int size) implements Domain {
  @Override
  public Object hold(String name, Object value) {
    Simplex simplex = (Simplex) value;
    if (simplex.size() != size) {
      throw new BadInputException(
          name + " needs " + size + " components, but got " + simplex.size());
    }
    return new Parts(simplex);
  }

  @Override
  @SuppressWarnings("unchecked") // The domain was chosen by what the prior draws.
  public double logDensity(Distribution<?> prior, Object state) {
    return UnconstrainedDensity.ofLogRatios(
        (Distribution<Simplex>) prior, ((Parts) state).simplex());
  }

  @Override
  @SuppressWarnings("unchecked") // As above.
  public double logDensityOfValue(Distribution<?> prior, Object state) {
    return ((Distribution<Simplex>) prior).logDensity(((Parts) state).simplex());
  }

  @Override
  public int dimensions() {
    return size - 1;
  }

  @Override
  public void toCoordinates(Object state, double[] coordinates, int offset) {
    Parts x = (Parts) state;
    for (int i = 0; i < size - 1; i++) {
      coordinates[offset + i] = x.log(i) - x.log(size - 1);
    }
  }

  @Override
  public @Nullable Object fromCoordinates(double[] coordinates, int offset) {
    double[] logs = new double[size];
    System.arraycopy(coordinates, offset, logs, 0, size - 1);
    return Double.isFinite(Vectors.sum(logs)) ? new Parts(Simplex.ofLogs(logs)) : null;
  }

  @Override
  public double logJacobian(Object state) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += ((Parts) state).log(i);
    }
    return sum;
  }

  @Override
  public Transform transform() {
    return Transform.LOG;
  }

  @Override
  public int record(Object state, double[] row, int offset) {
    for (int i = 0; i < size; i++) {
      row[offset + i] = ((Parts) state).log(i);
    }
    return offset + size;
  }

  @Override
  public Object recorded(double[] row, int offset) {
    return new Parts(Simplex.ofLogs(Arrays.copyOfRange(row, offset, offset + size)));
  }

  @Override
  public Object exchange(Object state, Archive archive) {
    return new Parts(archive.exchange(((Parts) state).simplex()));
  }
}
