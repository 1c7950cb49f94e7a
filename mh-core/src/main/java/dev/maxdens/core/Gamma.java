package dev.maxdens.core;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Saddlepoint;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import java.util.Objects;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The Gamma distribution, with density bᵃ xᵃ⁻¹ e⁻ᵇˣ / Γ(a) for the shape a and the rate b. Under a
 * shape of 0.001 half of its draws are below the smallest double; their logs are exact.
 */
public final class Gamma implements Continuous {
  private final double shape;
  private final double rate;
  private final double logRate;

  private Gamma(double shape, double rate) {
    this.shape = shape;
    this.rate = rate;
    this.logRate = Math.log(rate);
  }

  /** Returns the Gamma whose mean is {@code shape / rate}. */
  public static Gamma of(double shape, double rate) {
    return new Gamma(
        Require.within("a gamma's shape", shape, Beta.SMALLEST_SHAPE, Beta.LARGEST_SHAPE),
        Require.positive("a rate", rate));
  }

  /** Returns the shape. */
  public double shape() {
    return shape;
  }

  /** Returns the rate. */
  public double rate() {
    return rate;
  }

  @Override
  public double logDensity(double x) {
    if (x == 0 && shape == 1) {
      return logRate;
    }
    return x <= 0 ? Double.NEGATIVE_INFINITY : at(Math.log(x), rate * x);
  }

  @Override
  public double logDensityAtLog(double logX) {
    return at(logX, Math.exp(logRate + logX));
  }

  private double at(double logX, double scaled) {
    if (shape == 1 || scaled == Double.POSITIVE_INFINITY) {
      return logRate - scaled;
    }
    if (shape > Saddlepoint.HUGE_SHAPE) {
      return Saddlepoint.logGammaKernel(shape, scaled, logRate + logX) - logX;
    }
    return shape * logRate + (shape - 1) * logX - scaled - Gammas.logGamma(shape);
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return Math.exp(sampleLog(random));
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    return Variates.logGamma(shape, random) - logRate;
  }

  @Override
  public double cdf(double x) {
    return isPlain(x) ? RegularizedGamma.P.value(shape, rate * x) : Math.exp(logCdf(x));
  }

  @Override
  public double survival(double x) {
    return isPlain(x) ? RegularizedGamma.Q.value(shape, rate * x) : Math.exp(logSurvival(x));
  }

  /** Whether Commons Numbers can take the point, and is quick at this shape. */
  private boolean isPlain(double x) {
    return shape <= 1e6 && rate * x >= Double.MIN_NORMAL && rate * x <= Double.MAX_VALUE;
  }

  @Override
  public double logCdf(double x) {
    return x <= 0
        ? Double.NEGATIVE_INFINITY
        : LogTails.gamma(shape, rate * x, logRate + Math.log(x), true);
  }

  @Override
  public double logSurvival(double x) {
    if (x <= 0) {
      return 0;
    }
    return shape == 1 ? -rate * x : LogTails.gamma(shape, rate * x, logRate + Math.log(x), false);
  }

  @Override
  public double lower() {
    return 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gamma that && shape == that.shape && rate == that.rate;
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape, rate);
  }

  @Override
  public String toString() {
    return "Gamma(" + Text.number(shape, 6) + ", " + Text.number(rate, 6) + ")";
  }
}
