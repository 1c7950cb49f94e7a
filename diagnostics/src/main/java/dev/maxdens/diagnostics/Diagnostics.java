package dev.maxdens.diagnostics;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.support.Require;
import dev.maxdens.diagnostics.internal.Ranking;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Single statistics of draws. For a full report, see {@link Summary}. */
public final class Diagnostics {
  private Diagnostics() {}

  /**
   * Returns the autocorrelation of one chain at lags 0 to {@code maxLag}, by FFT. A chain that
   * never moves has 1 at every lag. Lags beyond the chain's length are NaN.
   */
  public static double[] autocorrelation(double[] chain, int maxLag) {
    Require.atLeast("the number of draws", chain.length, 1);
    double[] centred = Moments.centred(chain);
    double largest = 0;
    for (double value : centred) {
      largest = Math.max(largest, Math.abs(value));
    }
    double unit = largest;
    double[] covariance =
        new Autocovariance(Moments.map(new double[][] {centred}, x -> x / unit))
            .byFft(Math.min(Require.atLeast("the largest lag", maxLag, 0), chain.length));
    double[] correlation = new double[maxLag + 1];
    Arrays.setAll(
        correlation,
        lag -> lag >= chain.length ? Double.NaN : unit == 0 ? 1 : covariance[lag] / covariance[0]);
    return correlation;
  }

  /**
   * Returns the Kolmogorov–Smirnov distance between {@code draws} and the continuous distribution
   * function {@code cdf}. It is the same under any increasing transform of both.
   */
  public static double ksDistance(double[] draws, DoubleUnaryOperator cdf) {
    Require.atLeast("the number of draws", draws.length, 1);
    Ranking ranking = Ranking.of(new double[][] {draws});
    if (Double.isNaN(ranking.get(0)) || Double.isNaN(ranking.get(draws.length - 1))) {
      return Double.NaN;
    }
    return new KsSearch(ranking, cdf).distance();
  }

  /** Returns a variable's quantile at {@code level}, from 0 to 1, as R's default does. */
  public static double quantile(Draws draws, String name, double level) {
    return quantiles(draws, name, level)[0];
  }

  /** Returns a variable's quantiles at several {@code levels}. */
  public static double[] quantiles(Draws draws, String name, double... levels) {
    Arrays.stream(levels).forEach(level -> Require.within("a quantile's level", level, 0, 1));
    Ranking ranking = Ranking.of(draws.stored(name));
    Transform transform = draws.variable(name).transform();
    return Arrays.stream(levels)
        .map(
            level ->
                isDefined(ranking)
                    ? Summariser.quantile(ranking, level, transform::toValue)
                    : Double.NaN)
        .toArray();
  }

  /**
   * Returns the two ends of the shortest interval that holds {@code mass} of a variable's draws, as
   * the R package coda finds it. It is one interval even if there are several modes.
   */
  public static double[] highestDensityInterval(Draws draws, String name, double mass) {
    Require.between("an interval's mass", mass, 0, 1);
    Ranking ranking = Ranking.of(draws.stored(name));
    if (!isDefined(ranking)) {
      return new double[] {Double.NaN, Double.NaN};
    }
    IntToDoubleFunction value = rank -> draws.variable(name).transform().toValue(ranking.get(rank));
    int gap = (int) Math.min(ranking.size() - 1, Math.max(1, Math.rint(ranking.size() * mass)));
    int best = 0;
    double shortest = Double.POSITIVE_INFINITY;
    for (int first = 0; first + gap < ranking.size(); first++) {
      double width = value.applyAsDouble(first + gap) - value.applyAsDouble(first);
      if (width < shortest) {
        shortest = width;
        best = first;
      }
    }
    return new double[] {value.applyAsDouble(best), value.applyAsDouble(best + gap)};
  }

  private static boolean isDefined(Ranking ranking) {
    return ranking.size() > 0
        && !Double.isNaN(ranking.get(0))
        && !Double.isNaN(ranking.get(ranking.size() - 1));
  }

  /** Returns a variable's bulk effective sample size, or NaN where it is undefined. */
  public static double essBulk(Draws draws, String name) {
    return new Summariser(draws.chains(), draws.length()).essBulk(draws.stored(name));
  }
}
