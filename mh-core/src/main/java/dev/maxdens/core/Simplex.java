package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An immutable vector of two or more positive numbers that sum to 1, held as their logs, which stay
 * finite where a component would round to 0. Components count from 0 here, and from 1 in messages
 * and variable names.
 */
public final class Simplex {
  private final double[] logs;

  private Simplex(double[] logs) {
    this.logs = logs;
  }

  /** Returns the given point, normalised. Its sum may be off by rounding: up to 1%. */
  public static Simplex of(double... components) {
    for (int i = 0; i < components.length; i++) {
      Require.positive("component " + (i + 1) + " of a simplex", components[i]);
    }
    double sum = Arrays.stream(components).sum();
    if (Math.abs(sum - 1) > 0.01 + 1e-12) {
      throw new BadInputException(
          "the components of a simplex must sum to 1, within 0.01, but sum to " + Text.number(sum));
    }
    return ofLogs(Arrays.stream(components).map(Math::log).toArray());
  }

  /** Returns the point in proportion to exp({@code logWeights}), which must all be finite. */
  public static Simplex ofLogs(double... logWeights) {
    int size = Require.atLeast("the size of a simplex", logWeights.length, 2);
    int largest = 0;
    for (int i = 0; i < size; i++) {
      if (!Double.isFinite(logWeights[i])) {
        throw new BadInputException(
            "the log of component " + (i + 1) + " must be finite, but is " + logWeights[i]);
      }
      largest = logWeights[i] > logWeights[largest] ? i : largest;
    }
    double others = 0;
    for (int i = 0; i < size; i++) {
      others += i == largest ? 0 : Math.exp(logWeights[i] - logWeights[largest]);
    }
    double logSum = Logs.log1p(others);
    double[] logs = new double[size];
    for (int i = 0; i < size; i++) {
      logs[i] = logWeights[i] - logWeights[largest] - logSum;
    }
    return new Simplex(logs);
  }

  /** Returns the point with {@code size} equal components. */
  public static Simplex uniform(int size) {
    return ofLogs(new double[Require.atLeast("the size of a simplex", size, 2)]);
  }

  /** Returns the number of components. */
  public int size() {
    return logs.length;
  }

  /** Returns xᵢ, which may have rounded to 0 or 1. */
  public double value(int i) {
    return Math.exp(logs[i]);
  }

  /** Returns log xᵢ. */
  public double log(int i) {
    return logs[i];
  }

  /** Returns every xᵢ, in a fresh array. */
  public double[] values() {
    double[] values = new double[logs.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(i);
    }
    return values;
  }

  /** Returns every log xᵢ, in a fresh array. */
  public double[] logs() {
    return logs.clone();
  }

  /** Returns this point with xᵢ + xⱼ divided anew, so that xᵢ has {@code share} of it. */
  public Simplex withSplit(int i, int j, Probability share) {
    if (i == j) {
      throw new BadInputException("a split needs two different components");
    }
    double logTotal = Math.min(0, Logs.sum(logs[i], logs[j]));
    double[] next = logs.clone();
    next[i] = logTotal + share.log();
    next[j] = logTotal + share.logComplement();
    return new Simplex(next);
  }

  /** Saves this point to {@code archive} or restores another from it, bit for bit. */
  Simplex exchange(Archive archive) {
    return new Simplex(archive.exchange(logs.clone()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Simplex that && Arrays.equals(logs, that.logs);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(logs);
  }

  @Override
  public String toString() {
    return Arrays.stream(logs)
        .mapToObj(Probability::describe)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
