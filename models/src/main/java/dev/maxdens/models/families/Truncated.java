package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.math.Doubles;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Quadrature;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** A distribution cut down to an interval, and normalised again by the log of the mass there. */
public record Truncated(Continuous whole, double lower, double upper, double logMass)
    implements Continuous, Located {
  /** Above this log of the mass, drawing from the whole until a draw fits beats a search. */
  static final double LOG_LARGE_MASS = -3;

  /** From so many standard deviations on, a normal is worked from its nearer bound. */
  private static final double FAR = 37;

  private static final double SMALL = 1e-300;
  private static final double LARGE = 1e300;

  /** Returns the part of {@code whole} between the bounds, which must hold some of its mass. */
  public static Truncated of(Continuous whole, double lower, double upper) {
    double low = Math.max(lower, whole.lower());
    double high = Math.min(upper, whole.upper());
    return new Truncated(whole, low, high, requireMass(Tails.logBetween(whole, low, high)));
  }

  static double requireMass(double logMass) {
    if (!Double.isFinite(logMass)) {
      Require.positive("the mass between the bounds", Math.exp(logMass));
    }
    return logMass;
  }

  /** The same distribution without the cancellation of two huge logs, if it is a far normal. */
  private @Nullable Truncated far() {
    if (logMass < -FAR * FAR / 2 && whole instanceof Normal normal) {
      NormalTail tail = NormalTail.of(normal, lower, upper);
      return tail.z() > FAR ? of(tail, lower, upper) : null;
    }
    return null;
  }

  @Override
  public double logDensity(double x) {
    if (x < lower || x > upper) {
      return Double.NEGATIVE_INFINITY;
    }
    Truncated far = far();
    return far != null ? far.logDensity(x) : whole.logDensity(x) - logMass;
  }

  @Override
  public double logDensityAtLog(double logX) {
    double x = Math.exp(logX);
    return x < lower || x > upper || whole instanceof Normal
        ? logDensity(x)
        : whole.logDensityAtLog(logX) - logMass;
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    while (logMass > LOG_LARGE_MASS) {
      double x = whole.sample(random);
      if (x >= lower && x <= upper) {
        return x;
      }
    }
    if (whole instanceof Normal normal) {
      double x = NormalTail.of(normal, lower, upper).sample(upper - lower, random);
      return Math.max(lower, Math.min(upper, x));
    }
    double level = logMass - Variates.exponential(random);
    return Doubles.first(x -> Tails.logBetween(whole, lower, x) >= level, lower, upper);
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    while (whole.lower() >= 0 && logMass > LOG_LARGE_MASS) { // Keeps the logs that underflow.
      double log = whole.sampleLog(random);
      if (Math.exp(log) >= lower && Math.exp(log) <= upper) {
        return log;
      }
    }
    double x = sample(random);
    if (x <= SMALL && lower == 0) {
      return sampleLogBeyond(Math.min(upper, SMALL), Double.NEGATIVE_INFINITY, random);
    }
    if (x >= LARGE && upper == Double.POSITIVE_INFINITY) {
      return sampleLogBeyond(Math.max(lower, LARGE), upper, random);
    }
    return Math.log(x);
  }

  /** Draws the log again, given that it lies where the doubles give out, from the log's density. */
  private double sampleLogBeyond(double bound, double end, UniformRandomProvider random) {
    DoubleUnaryOperator density = t -> whole.logDensityAtLog(t) + t;
    double start = Math.log(bound);
    double level = Quadrature.logOutward(density, start, end) - Variates.exponential(random);
    return Doubles.first(t -> Quadrature.logOutward(density, t, end) <= level, start, end);
  }

  @Override
  public double cdf(double x) {
    return Math.exp(logShare(lower, x));
  }

  @Override
  public double survival(double x) {
    return Math.exp(logShare(x, upper));
  }

  @Override
  public double logCdf(double x) {
    double log = logShare(lower, x);
    return Tails.isNearlyAll(log) ? Logs.complement(logShare(x, upper)) : log;
  }

  @Override
  public double logSurvival(double x) {
    double log = logShare(x, upper);
    return Tails.isNearlyAll(log) ? Logs.complement(logShare(lower, x)) : log;
  }

  private double logShare(double from, double to) {
    Truncated far = far();
    if (far != null) {
      return far.logShare(from, to);
    }
    return Math.min(
        0, Tails.logBetween(whole, Math.max(from, lower), Math.min(to, upper)) - logMass);
  }

  /** About the mean, if the whole is normal; near enough for other bells; and otherwise NaN. */
  @Override
  public double location() {
    if (!(whole instanceof Located bell) || whole.lower() > Double.NEGATIVE_INFINITY) {
      return Double.NaN;
    }
    double peak = Math.max(lower, Math.min(bell.location(), upper));
    double z = (peak - bell.location()) / bell.scale();
    double centre;
    if (Math.abs(z) > (whole instanceof Normal ? FAR : 5)) {
      // The mean of an exponential that is as high at the bound.
      double reach = Math.min(Math.exp(-logDensity(peak)), (upper - lower) / 2);
      centre = peak + Math.copySign(reach, z);
    } else {
      double edges = Math.exp(logDensity(lower)) - Math.exp(logDensity(upper));
      centre =
          (whole instanceof Normal ? bell.location() : peak) + bell.scale() * bell.scale() * edges;
    }
    if (centre > lower && centre < upper) {
      return centre;
    }
    return Double.isFinite(upper - lower) ? lower / 2 + upper / 2 : Double.NaN;
  }

  @Override
  public boolean isRough() {
    return true;
  }

  @Override
  public double scale() {
    double centre = location();
    double room = 0.8 * Math.min(centre - lower, upper - centre);
    if (!(whole instanceof Located bell && room > 0)) {
      return Double.NaN;
    }
    // A heavy tail grows wider the farther out it is cut.
    double distance = Math.max(lower - bell.location(), bell.location() - upper);
    return Math.min(Math.max(bell.scale(), distance), room);
  }
}
