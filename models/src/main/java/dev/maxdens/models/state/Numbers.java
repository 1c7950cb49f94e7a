package dev.maxdens.models.state;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Transform;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The numbers between two bounds, held as {@link Real}s. The coordinate is the log of the distance
 * from the lower bound, less the log of that from the upper. Above a bound of 0, the log is held.
 */
public record Numbers(double lower, double upper) implements Line {
  /** All real numbers. */
  public static final Numbers REAL =
      new Numbers(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** All positive numbers. */
  public static final Numbers POSITIVE = new Numbers(0, Double.POSITIVE_INFINITY);

  /** Returns these numbers without any bound that {@code other} does not share. */
  Numbers widenedFor(Numbers other) {
    return new Numbers(
        lower == other.lower ? lower : REAL.lower, upper == other.upper ? upper : REAL.upper);
  }

  @Override
  public Object hold(String name, Object value) {
    double x = Require.between(name, (Double) value, lower, upper);
    return lower == 0 ? Real.ofLog(Math.log(x)) : Real.of(x);
  }

  @Override
  public Object draw(Distribution<?> prior, UniformRandomProvider random) {
    Continuous numbers = (Continuous) prior;
    return lower == 0 ? Real.ofLog(numbers.sampleLog(random)) : Real.of(numbers.sample(random));
  }

  @Override
  public double logDensity(Distribution<?> prior, Object state) {
    Real x = (Real) state;
    return lower == 0
        ? ((Continuous) prior).logDensityAtLog(x.exactLog())
        : ((Continuous) prior).logDensity(x.value().doubleValue());
  }

  private double logAboveLower(Real x) {
    return lower == 0 ? x.exactLog() : lower == REAL.lower ? 0 : Math.log(x.value() - lower);
  }

  private double logBelowUpper(Real x) {
    return upper == REAL.upper ? 0 : Math.log(upper - x.value());
  }

  @Override
  public double coordinate(Object state) {
    Real x = (Real) state;
    return lower == REAL.lower && upper == REAL.upper
        ? x.value()
        : logAboveLower(x) - logBelowUpper(x);
  }

  @Override
  public double logJacobian(Object state) {
    return logAboveLower((Real) state) + logBelowUpper((Real) state);
  }

  @Override
  public @Nullable Object at(double u) {
    if (!Double.isFinite(u)) {
      return null;
    }
    double x;
    if (upper == REAL.upper) {
      if (lower == 0) {
        return Real.ofLog(u);
      }
      x = lower == REAL.lower ? u : lower + Math.exp(u);
    } else if (lower == REAL.lower) {
      x = upper - Math.exp(-u);
    } else if (lower == 0) {
      Real share = Real.ofLog(Math.log(upper) + Probability.ofLogit(u).log());
      return share.value() < upper ? share : null;
    } else {
      double gap = (upper - lower) / (1 + Math.exp(Math.abs(u)));
      x = u < 0 ? lower + gap : upper - gap;
    }
    return x > lower && x < upper ? Real.of(x) : null;
  }

  @Override
  public Transform transform() {
    return lower == 0 ? Transform.LOG : Transform.IDENTITY;
  }

  private double stored(Object state) {
    return lower == 0 ? ((Real) state).exactLog() : ((Real) state).value();
  }

  @Override
  public int record(Object state, double[] row, int offset) {
    row[offset] = stored(state);
    return offset + 1;
  }

  @Override
  public Object exchange(Object state, Archive archive) {
    double stored = archive.exchange(stored(state));
    return lower == 0 ? Real.ofLog(stored) : Real.of(stored);
  }
}
