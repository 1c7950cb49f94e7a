package dev.maxdens.models.graph;

import dev.maxdens.core.Simplex;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** A simplex as a model holds it, so that two components can be changed and read in O(1). */
public final class Parts {
  private final double[] logs;

  /** Each is NaN until it is asked for. */
  private final double[] values;

  private @Nullable Simplex whole;

  /** Holds {@code simplex}. */
  public Parts(Simplex simplex) {
    whole = simplex;
    logs = simplex.logs();
    values = new double[logs.length];
    Arrays.fill(values, Double.NaN);
  }

  /** Returns the number of components. */
  public int size() {
    return logs.length;
  }

  /** Returns the log of component i. */
  public double log(int i) {
    return logs[i];
  }

  /** Returns component i. */
  public double value(int i) {
    if (Double.isNaN(values[i])) {
      values[i] = Math.exp(logs[i]);
    }
    return values[i];
  }

  /** Returns all the components. */
  public Simplex simplex() {
    if (whole == null) {
      whole = Simplex.ofLogs(logs);
    }
    return whole;
  }

  /** Returns the index of a component, drawn with its value as the chance. */
  int draw(UniformRandomProvider random) {
    int i = 0;
    for (double u = random.nextDouble(); i < size() - 1 && u >= value(i); i++) {
      u -= value(i);
    }
    return i;
  }

  /** Sets component i. The caller keeps the sum at 1. */
  public void set(int i, double log, double value) {
    logs[i] = log;
    values[i] = value;
    whole = null;
  }
}
