package dev.maxdens.plots;

import java.util.Arrays;

/**
 * The survival curve of censored numbers, by Turnbull's (1976) self-consistency algorithm. If all
 * censoring is from the right, it is the Kaplan–Meier curve.
 */
final class Turnbull {
  /** A step that moves no mass by more than this cannot be seen in a picture. */
  private static final double TOLERANCE = 1e-9;

  private static final int MOST_STEPS = 5000;

  /** The places at which the curve may fall, rising. The last may be infinite. */
  final double[] times;

  /** The share of the numbers that are above each of those. */
  final double[] survival;

  /** Number i is {@code upper[i]} if the bounds are equal; else it is above only the lower one. */
  Turnbull(double[] lower, double[] upper) {
    times = Arrays.stream(upper).map(x -> x + 0.0).sorted().distinct().toArray();
    int[] first = new int[lower.length];
    int[] last = new int[lower.length];
    for (int i = 0; i < lower.length; i++) {
      last[i] = Arrays.binarySearch(times, upper[i] + 0.0);
      int found = Arrays.binarySearch(times, lower[i] + 0.0);
      first[i] = Math.min(last[i], found >= 0 ? found + 1 : -found - 1);
    }
    double[] mass = new double[times.length];
    Arrays.fill(mass, 1.0 / times.length);
    int steps = 0;
    while (steps < MOST_STEPS && redistribute(mass, first, last) > TOLERANCE) {
      steps++;
    }
    survival = new double[times.length];
    for (int t = times.length - 2; t >= 0; t--) {
      survival[t] = survival[t + 1] + mass[t + 1];
    }
  }

  /** Shares each number among its possible times by their mass, and returns the largest change. */
  private static double redistribute(double[] mass, int[] first, int[] last) {
    double[] before = new double[mass.length + 1];
    for (int t = 0; t < mass.length; t++) {
      before[t + 1] = before[t] + mass[t];
    }
    double[] changes = new double[mass.length + 1];
    for (int i = 0; i < first.length; i++) {
      double weight = 1 / (before[last[i] + 1] - before[first[i]]) / first.length;
      changes[first[i]] += weight;
      changes[last[i] + 1] -= weight;
    }
    double factor = 0;
    double largest = 0;
    for (int t = 0; t < mass.length; t++) {
      factor += changes[t];
      largest = Math.max(largest, Math.abs(mass[t] * (factor - 1)));
      mass[t] *= factor;
    }
    return largest;
  }
}
