package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A normal beyond an edge that lies z standard deviations out. It works with the distance from the
 * edge, because the normal's log density and log tail both hold z² / 2, which swamps the rest.
 *
 * @param unit the standard deviation, which is negated for the lower tail
 */
record NormalTail(double edge, double unit, double z) implements Continuous {
  /** Returns the tail that starts at the bound nearer to the mean; z is negative if it holds it. */
  static NormalTail of(Normal whole, double lower, double upper) {
    double above = (lower - whole.location()) / whole.scale();
    double below = (whole.location() - upper) / whole.scale();
    return above > below
        ? new NormalTail(lower, whole.scale(), above)
        : new NormalTail(upper, -whole.scale(), below);
  }

  @Override
  public double logDensity(double x) {
    double u = (x - edge) / unit;
    return u < 0
        ? Double.NEGATIVE_INFINITY
        : -u * (z + u / 2) - Math.log(LogTails.mills(z)) - Math.log(Math.abs(unit));
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return sample(Double.POSITIVE_INFINITY, random);
  }

  /**
   * Draws within {@code width} of the edge, by rejection from an exponential (Robert, 1995). It is
   * quick if z is above 1, or the width is below a standard deviation.
   */
  double sample(double width, UniformRandomProvider random) {
    double span = width / Math.abs(unit);
    while (true) {
      double level = random.nextDouble();
      double u =
          Math.abs(z * span) < 1e-16
              ? level * span
              : -Logs.log1p(level * Math.expm1(-z * span)) / z;
      if (Variates.exponential(random) >= u * u / 2) {
        return edge + unit * u;
      }
    }
  }

  @Override
  public double cdf(double x) {
    return Math.exp(logCdf(x));
  }

  @Override
  public double logCdf(double x) {
    return unit > 0 ? logWithin(x) : logBeyond(x);
  }

  @Override
  public double logSurvival(double x) {
    return unit > 0 ? logBeyond(x) : logWithin(x);
  }

  private double logWithin(double x) {
    return Logs.complement(logBeyond(x));
  }

  private double logBeyond(double x) {
    double u = Math.max(0, (x - edge) / unit);
    if (u < 1e-4) { // The ratio below would round to 1; the hazard is all but straight.
      return -u / LogTails.mills(z + u / 2);
    }
    return -u * (z + u / 2) + Math.log(LogTails.mills(z + u) / LogTails.mills(z));
  }

  @Override
  public double lower() {
    return unit > 0 ? edge : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper() {
    return unit > 0 ? Double.POSITIVE_INFINITY : edge;
  }
}
