package dev.maxdens.models.graph;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Transform;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.models.families.PowerLaw;
import dev.maxdens.models.families.UnconstrainedDensity;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The numbers between two bounds, held as {@link Real}s. The coordinate is the log of the distance
 * from the lower bound, less the log of that from the upper. Above a bound of 0, the log is held
 * too, and the value may round to 0. It never rounds to another bound, but stays just within.
 */
public record Numbers(double lower, double upper) implements Line {
  /** All real numbers. */
  public static final Numbers REAL =
      new Numbers(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** All positive numbers. */
  public static final Numbers POSITIVE = new Numbers(0, Double.POSITIVE_INFINITY);

  /** Within this many doubles of a bound, a density is taken from its {@link PowerLaw}. */
  private static final int LAST_DOUBLES = 16;

  private static final double LOG_LARGEST = Math.log(Double.MAX_VALUE);

  /** Whether these are all the real numbers, each its own coordinate. */
  public boolean isUnbounded() {
    return lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY;
  }

  /** Returns these numbers without any bound that {@code other} does not share. */
  public Numbers widenedFor(Numbers other) {
    return new Numbers(
        lower == other.lower ? lower : REAL.lower, upper == other.upper ? upper : REAL.upper);
  }

  @Override
  public Object hold(String name, Object value) {
    return of(Require.between(name, (Double) value, lower, upper));
  }

  /** Returns the state of x, which must be within the bounds. */
  public Real of(double x) {
    return lower == 0 ? of(x, Math.log(x)) : of(x, Double.NaN);
  }

  private Real of(double x, double log) {
    double above = lower == 0 ? log : lower == REAL.lower ? 0 : Math.log(x - lower);
    double below = upper == REAL.upper ? 0 : Math.log(upper - x);
    double logWidth = Double.isFinite(upper - lower) ? Math.log(upper - lower) : 0;

    return new Real(x, log, isUnbounded() ? x : above - below, above + (below - logWidth));
  }

  /** Returns the state of a number that was held in other bounds, and is within these. */
  public Real of(Real x) {
    return lower == 0 ? ofLog(x.log()) : of(inside(x.value()));
  }

  private Real ofLog(double log) {
    double x = Math.exp(log);
    return of(x < upper || upper == REAL.upper ? x : Math.nextDown(upper), log);
  }

  private double inside(double x) {
    return Math.max(Math.nextUp(lower), Math.min(x, Math.nextDown(upper)));
  }

  @Override
  public @Nullable Real at(double u) {
    if (!Double.isFinite(u)) {
      return null;
    } else if (upper == REAL.upper) {
      return lower == REAL.lower
          ? new Real(u, Double.NaN, u, 0)
          : lower == 0
              ? new Real(Math.exp(u), u, u, u)
              : new Real(inside(lower + Math.exp(u)), Double.NaN, u, u);
    } else if (lower == REAL.lower) {
      return new Real(inside(upper - Math.exp(-u)), Double.NaN, u, -u);
    }
    Probability share = Probability.ofLogit(u);
    double width = upper - lower;
    double above = Math.log(width) + share.log();
    double x = u < 0 ? lower + width * share.value() : upper - width * share.complement().value();
    return lower == 0
        ? new Real(Math.min(x, Math.nextDown(upper)), above, u, above + share.logComplement())
        : new Real(inside(x), Double.NaN, u, above + share.logComplement());
  }

  @Override
  public Real draw(Distribution<?> prior, UniformRandomProvider random) {
    Continuous numbers = (Continuous) prior;
    if (lower != 0) {
      return drawn(numbers.sample(random), prior, random);
    }
    double log = numbers.sampleLog(random);
    return Double.isFinite(log) && (upper == REAL.upper || Math.exp(log) < upper)
        ? ofLog(log)
        : drawn(Math.exp(log), prior, random);
  }

  /**
   * Returns the state of a draw, from the prior or from a conditional. One that has rounded to a
   * bound is known only to lie beyond the last double. Any likelihood is at its limit there, so the
   * prior alone says how far beyond.
   */
  public Real drawn(double x, @Nullable Distribution<?> prior, UniformRandomProvider random) {
    Real last = of(inside(Require.within("a draw", x, lower, upper)));
    if ((x > lower && x < upper) || prior == null || isUnbounded()) {
      return last;
    }
    double height = logDensity(prior, last);
    // The step grows until the fall is clear of the rounding.
    for (double step = x == lower ? -1 : 1; Math.abs(step) < 1e299; step *= 1e3) {
      double fall =
          height - logDensity(prior, Objects.requireNonNull(at(last.coordinate() + step)));
      if (!(fall < 0.01)) {
        Real beyond = at(last.coordinate() + step / fall * Variates.exponential(random));
        return beyond == null ? last : beyond;
      }
    }
    return last;
  }

  @Override
  public double logDensity(Distribution<?> prior, Object state) {
    Continuous numbers = (Continuous) prior;
    Real x = (Real) state;
    if (isUnbounded()) {
      return numbers.logDensity(x.coordinate());
    }
    if (lower != 0 && x.logJacobian() > LOG_LARGEST) {
      // The value has stopped at the largest double while its Jacobian goes on growing, so the
      // formula below would draw a chain outwards without end.
      return Double.NEGATIVE_INFINITY;
    }
    boolean below = upper == REAL.upper || (lower != REAL.lower && x.coordinate() < 0);
    double bound = below ? lower : upper;
    double margin = margin(bound);
    if ((below && lower == 0)
        || Math.abs(x.value() - bound) >= margin
        || upper - lower < 8 * margin) {
      return plainly(numbers, x);
    }
    Real last = of(bound + (below ? margin : -margin));
    Real within = of(bound + 4 * (below ? margin : -margin));
    return PowerLaw.through(
            numbers,
            below,
            last.value(),
            plainly(numbers, last),
            plainly(numbers, within),
            Math.abs(within.coordinate() - last.coordinate()))
        .at(Math.abs(x.coordinate() - last.coordinate()));
  }

  private static double margin(double bound) {
    return Math.max(LAST_DOUBLES * Math.ulp(bound), 1e-300);
  }

  /** Next to an upper bound the value has more digits than can be had back from its log. */
  private double plainly(Continuous prior, Real x) {
    return lower == 0 && x.value() <= 0.999 * upper
        ? UnconstrainedDensity.ofLog(prior, x.exactLog()) + (x.logJacobian() - x.exactLog())
        : prior.logDensity(x.value().doubleValue()) + x.logJacobian();
  }

  @Override
  public double logDensityOfValue(Distribution<?> prior, Object state) {
    Real x = (Real) state;
    return lower == 0
        ? ((Continuous) prior).logDensityAtLog(x.exactLog())
        : ((Continuous) prior).logDensity(x.value().doubleValue());
  }

  @Override
  public double coordinate(Object state) {
    return ((Real) state).coordinate();
  }

  @Override
  public double logJacobian(Object state) {
    return ((Real) state).logJacobian();
  }

  @Override
  public Transform transform() {
    return lower == 0 ? Transform.LOG : Transform.IDENTITY;
  }

  @Override
  public int record(Object state, double[] row, int offset) {
    row[offset] = lower == 0 ? ((Real) state).exactLog() : ((Real) state).value();
    return offset + 1;
  }

  @Override
  public Object recorded(double[] row, int offset) {
    return lower == 0 ? ofLog(row[offset]) : of(inside(row[offset]));
  }

  /** Before version 3, a checkpoint held only what is recorded. */
  @Override
  public Object exchange(Object state, Archive archive) {
    if (archive.version() < 3) {
      return recorded(archive.exchange(new double[1]), 0);
    }
    Real x = (Real) state;
    return new Real(
        archive.exchange(x.value().doubleValue()),
        archive.exchange(x.exactLog()),
        archive.exchange(x.coordinate()),
        archive.exchange(x.logJacobian()));
  }
}
