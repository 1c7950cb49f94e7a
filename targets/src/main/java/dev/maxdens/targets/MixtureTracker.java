package dev.maxdens.targets;

import dev.maxdens.core.PairTarget;

/**
 * Prices a pair move in a mixture with hardly a logarithm. If an outcome's rate goes from μ to μ′,
 * then log(μ′/μ) = 2 atanh z with z = (μ′ − μ) / (μ′ + μ), and for small z a short series gives
 * that to rounding. For any z, the series with a bound on its remainder is an upper bound, which is
 * enough to reject most bold moves. The loops are kept simple and apart so that the JIT vectorises
 * them.
 */
final class MixtureTracker implements PairTarget.Tracker {
  /** Below this z², the series leaves out less than 3e-12 of its value. */
  private static final double SERIES_LIMIT = 0.05;

  /** A rate that falls to less than this share of itself is summed afresh, as it has cancelled. */
  private static final double CANCELLATION = 1. / 64;

  private final double[][] components;
  private final double[] counts;
  private final double[] exponents;
  private final double[] logs;
  private final double[] z;
  private final double[] terms;
  private double[] rates;
  private double[] nextRates;
  private int first;
  private int second;
  private double firstLog;
  private double secondLog;

  MixtureTracker(double[][] components, double[] counts, double[] exponents, double[] logs) {
    this.components = components;
    this.counts = counts;
    this.exponents = exponents;
    this.logs = logs;
    this.rates = MixtureWeights.rates(components, logs);
    this.nextRates = new double[counts.length];
    this.z = new double[counts.length];
    this.terms = new double[counts.length];
  }

  @Override
  public double propose(int i, double logI, int j, double logJ, double transfer, double needed) {
    first = i;
    second = j;
    firstLog = logI;
    secondLog = logJ;

    shift(rates, components[i], components[j], transfer, nextRates, z);
    series(z, counts, terms);
    double prior = exponents[i] * (logI - logs[i]) + exponents[j] * (logJ - logs[j]);
    addRemainders(z, counts, terms);
    double bound = prior + sum(terms);
    return bound <= needed ? bound : prior + corrected(bound - prior);
  }

  private static void shift(
      double[] rates, double[] to, double[] from, double transfer, double[] next, double[] z) {
    for (int m = 0; m < rates.length; m++) {
      double change = transfer * (to[m] - from[m]);
      double rate = rates[m];
      next[m] = rate + change;
      z[m] = change / (rate + rate + change);
    }
  }

  private static void series(double[] z, double[] counts, double[] terms) {
    for (int m = 0; m < z.length; m++) {
      double r = z[m] * z[m];
      double tail = 2. / 9 + r * (2. / 11 + r * (2. / 13 + r * (2. / 15)));
      terms[m] = counts[m] * z[m] * (2 + r * (2. / 3 + r * (2. / 5 + r * (2. / 7 + r * tail))));
    }
  }

  /** The rest of the series is negative for z &lt; 0, and else below 2 z¹⁷ / (17 (1 − z²)). */
  private static void addRemainders(double[] z, double[] counts, double[] terms) {
    for (int m = 0; m < z.length; m++) {
      double z2 = z[m] * z[m];
      double z8 = (z2 * z2) * (z2 * z2);
      terms[m] += counts[m] * (z[m] + Math.abs(z[m])) * z8 * z8 / (17 - 17 * z2);
    }
  }

  /** Four at a time, so that fewer additions wait for each other. */
  private static double sum(double[] terms) {
    double sum = 0;
    int m = 0;
    for (; m + 3 < terms.length; m += 4) {
      sum += (terms[m] + terms[m + 1]) + (terms[m + 2] + terms[m + 3]);
    }
    for (; m < terms.length; m++) {
      sum += terms[m];
    }
    return sum;
  }

  /**
   * Returns the change in the log likelihood, with a logarithm wherever the series is too short.
   */
  private double corrected(double bound) {
    boolean changed = false;
    for (int m = 0; m < z.length; m++) {
      if (!(z[m] * z[m] < SERIES_LIMIT)) {
        if (!(nextRates[m] > CANCELLATION * rates[m])) {
          return sumAfresh();
        }
        terms[m] = counts[m] * Math.log(nextRates[m] / rates[m]);
        changed = true;
      }
    }
    return changed ? sum(terms) : bound;
  }

  private double sumAfresh() {
    double[] nextLogs = logs.clone();
    nextLogs[first] = firstLog;
    nextLogs[second] = secondLog;
    nextRates = MixtureWeights.rates(components, nextLogs);
    double sum = 0;
    for (int m = 0; m < z.length; m++) {
      sum += counts[m] * (Math.log(nextRates[m]) - Math.log(rates[m]));
    }
    return sum;
  }

  @Override
  public void accept() {
    double[] spare = rates;
    rates = nextRates;
    nextRates = spare;
    logs[first] = firstLog;
    logs[second] = secondLog;
  }
}
