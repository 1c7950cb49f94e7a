package dev.maxdens.targets;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.support.Vectors;

/**
 * Prices a pair move in a mixture with hardly a logarithm. If an outcome's rate goes from μ to μ′,
 * then log(μ′/μ) = 2 atanh z with z = (μ′ − μ) / (μ′ + μ), and for small z a short series gives
 * that to rounding. For any z, the series with a bound on its remainder is an upper bound, which is
 * enough to reject most bold moves. The loops are kept simple and apart so that the JIT vectorises
 * them.
 *
 * <p>The log likelihood is Σ count · log(offset + Σₖ xₖ componentₖ) over the outcomes, and a count
 * may be negative.
 */
final class MixtureTracker implements PairTarget.Tracker {
  /** Below this z², the series leaves out less than 3e-12 of its value. */
  private static final double SERIES_LIMIT = 0.05;

  /** A rate that falls to less than this share of itself is summed afresh, as it has cancelled. */
  private static final double CANCELLATION = 1. / 64;

  /** A change in the log likelihood that is sure to be smaller than this is not computed. */
  private static final double NEGLIGIBLE = 1e-10;

  private final double[][] components;
  private final double[] offsets;
  private final double[] counts;
  private final double[] exponents;
  private final double[] logs;
  private final double[] z;
  private final double[] terms;
  private double[] rates;
  private double[] nextRates;

  /** A bound on the slope of the log likelihood, with no component above 1; NaN until needed. */
  private double steepness = Double.NaN;

  private boolean negligible;
  private int first;
  private int second;
  private double firstLog;
  private double secondLog;

  MixtureTracker(
      double[][] components, double[] offsets, double[] counts, double[] exponents, double[] logs) {
    this.offsets = offsets;
    this.components = components;
    this.counts = counts;
    this.exponents = exponents;
    this.logs = logs;
    this.rates = ratesAt(logs);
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

    double prior = exponents[i] * (logI - logs[i]) + exponents[j] * (logJ - logs[j]);
    // Under a sparse prior, most moves are between sizes that no count could tell apart.
    negligible = Math.abs(transfer) < NEGLIGIBLE && Math.abs(transfer) * steepness() < NEGLIGIBLE;
    if (negligible) {
      return prior;
    }
    shift(rates, components[i], components[j], transfer, nextRates, z);
    series(z, counts, terms);
    addRemainders(z, counts, terms);
    double bound = prior + sum(terms);
    return bound <= needed ? bound : prior + corrected(bound - prior);
  }

  private double[] ratesAt(double[] logWeights) {
    double[] sums = MixtureWeights.rates(components, logWeights);
    Vectors.add(sums, 1, offsets);
    return sums;
  }

  private double steepness() {
    if (Double.isNaN(steepness)) {
      slopes(counts, rates, terms);
      steepness = sum(terms);
    }
    return steepness;
  }

  private static void slopes(double[] counts, double[] rates, double[] terms) {
    for (int m = 0; m < rates.length; m++) {
      terms[m] = Math.abs(counts[m]) / rates[m];
    }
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

  /** The rest of the series has the sign of z, and a size below 2 |z|¹⁷ / (17 (1 − z²)). */
  private static void addRemainders(double[] z, double[] counts, double[] terms) {
    for (int m = 0; m < z.length; m++) {
      double z2 = z[m] * z[m];
      double z8 = (z2 * z2) * (z2 * z2);
      double lead = counts[m] * z[m];
      terms[m] += (lead + Math.abs(lead)) * z8 * z8 / (17 - 17 * z2);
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
    nextRates = ratesAt(nextLogs);
    double sum = 0;
    for (int m = 0; m < z.length; m++) {
      sum += counts[m] * (Math.log(nextRates[m]) - Math.log(rates[m]));
    }
    return sum;
  }

  @Override
  public void accept() {
    if (!negligible) {
      double[] spare = rates;
      rates = nextRates;
      nextRates = spare;
      steepness = Double.NaN;
    }
    logs[first] = firstLog;
    logs[second] = secondLog;
  }
}
