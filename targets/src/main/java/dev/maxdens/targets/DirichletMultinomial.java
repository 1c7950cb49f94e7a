package dev.maxdens.targets;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.support.Require;
import java.util.Arrays;

/**
 * The likelihood of a table of counts whose rows are multinomial, each with its own probabilities
 * drawn from Dirichlet(concentration · mean). Use it as a term of a model in which both are
 * unknown.
 */
public final class DirichletMultinomial {
  private final double[][] positiveCounts;
  private final double[] totals;

  private DirichletMultinomial(double[][] positiveCounts, double[] totals) {
    this.positiveCounts = positiveCounts;
    this.totals = totals;
  }

  /** Takes {@code counts[group][category]}. */
  public static DirichletMultinomial of(int[][] counts) {
    Require.atLeast("the number of rows of counts", counts.length, 1);
    int categories = Require.atLeast("the number of categories", counts[0].length, 2);
    for (int row = 0; row < counts.length; row++) {
      if (counts[row].length != categories || Arrays.stream(counts[row]).anyMatch(n -> n < 0)) {
        throw new BadInputException(
            "row " + (row + 1) + " must hold " + categories + " counts, none negative");
      }
    }
    double[][] positive = new double[categories][];
    Arrays.setAll(
        positive,
        k -> Arrays.stream(counts).mapToDouble(row -> row[k]).filter(n -> n > 0).toArray());
    return new DirichletMultinomial(
        positive,
        Arrays.stream(counts)
            .mapToDouble(row -> Arrays.stream(row).asDoubleStream().sum())
            .filter(n -> n > 0)
            .toArray());
  }

  /** Returns the log likelihood, without the multinomial coefficients. */
  public double logLikelihood(Simplex mean, double concentration) {
    Require.components(mean.size(), categories());
    double logConcentration =
        Math.log(Require.within("concentration", concentration, 0, Double.POSITIVE_INFINITY));
    if (Double.isInfinite(logConcentration)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = -logRisingFactorials(totals, logConcentration);
    for (int k = 0; k < categories(); k++) {
      sum += categoryTerm(k, logConcentration + mean.log(k));
    }
    return sum;
  }

  int categories() {
    return positiveCounts.length;
  }

  double categoryTerm(int k, double logShape) {
    return logRisingFactorials(positiveCounts[k], logShape);
  }

  /** Σ log(Γ(a + n) / Γ(a)). */
  private static double logRisingFactorials(double[] counts, double logA) {
    double sum = 0;
    for (double n : counts) {
      sum += Gammas.logGamma(n + 1) + Gammas.logMultichoose(logA, n);
    }
    return sum;
  }
}
