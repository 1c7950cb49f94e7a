package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Roots;
import dev.maxdens.core.support.Require;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution cut down to an interval, and normalised again. */
public record Truncated(Continuous whole, double lower, double upper, double mass)
    implements Continuous, Bulk {
  /** Returns the part of {@code whole} between the bounds, which must hold some of its mass. */
  public static Truncated of(Continuous whole, double lower, double upper) {
    double low = Math.max(lower, whole.lower());
    double high = Math.min(upper, whole.upper());
    return new Truncated(
        whole, low, high, Require.positive("the mass between the bounds", mass(whole, low, high)));
  }

  /** Subtracts in the nearer tail, where the numbers are small and so exact. */
  private static double mass(Continuous whole, double low, double high) {
    double below = whole.cdf(low);
    return below < 0.5 ? whole.cdf(high) - below : whole.survival(low) - whole.survival(high);
  }

  @Override
  public double logDensity(double x) {
    return x < lower || x > upper ? Double.NEGATIVE_INFINITY : whole.logDensity(x) - Math.log(mass);
  }

  @Override
  public double logDensityAtLog(double logX) {
    double x = Math.exp(logX);
    return x < lower || x > upper
        ? Double.NEGATIVE_INFINITY
        : whole.logDensityAtLog(logX) - Math.log(mass);
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    double level = random.nextDouble();
    // Roots are found to a fixed precision, so this searches on a scale that suits any size.
    DoubleUnaryOperator value = t -> Math.signum(t) * Math.exp(Math.abs(t) - 745);
    double root = Roots.between(t -> cdf(value.applyAsDouble(t)) - level, -1455, 1455);
    return Math.max(lower, Math.min(upper, value.applyAsDouble(root)));
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    while (whole.lower() == 0 && mass > 0.01) { // Rejection keeps the logs that underflow.
      double log = whole.sampleLog(random);
      if (Math.exp(log) >= lower && Math.exp(log) <= upper) {
        return log;
      }
    }
    return Math.log(sample(random));
  }

  @Override
  public double cdf(double x) {
    return x <= lower ? 0 : x >= upper ? 1 : mass(whole, lower, x) / mass;
  }

  @Override
  public double survival(double x) {
    return x <= lower ? 1 : x >= upper ? 0 : mass(whole, x, upper) / mass;
  }

  /** The mean, if the whole is normal; near enough for other bells; and otherwise NaN. */
  @Override
  public double centre() {
    if (!(whole instanceof Located bell) || whole.lower() > Double.NEGATIVE_INFINITY) {
      return Double.NaN;
    }
    double edges = Math.exp(logDensity(lower)) - Math.exp(logDensity(upper));
    double shift = bell.scale() * bell.scale() * edges;
    return whole instanceof Normal
        ? bell.location() + shift
        : Math.max(lower, Math.min(bell.location(), upper)) + shift;
  }

  @Override
  public double width() {
    double centre = centre();
    double room = Math.min(centre - lower, upper - centre);
    return whole instanceof Located bell ? Math.min(bell.scale(), 0.8 * room) : Double.NaN;
  }
}
