package dev.maxdens.models.families;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Gamma;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Holds shapes, rates and the like where a distribution is its own limit to within rounding, so
 * that one that has underflowed or overflowed is not rejected. Not API.
 */
public final class Shapes {
  /** What stands for 0. */
  public static final double SMALLEST = 1e-300;

  /** What stands for infinity. */
  public static final double LARGEST = 1e300;

  /** Below this concentration, a draw is at a corner, and only the mean says at which. */
  private static final double CORNERS = 1e-20;

  /** Beside a shape of at least this, one that is held at 1e-300 has no weight. */
  private static final double LEAST_LEADING = 1e-250;

  private Shapes() {}

  /** Returns {@code value}, which must not be negative, held from 1e-300 to 1e300. */
  public static double held(String name, double value) {
    return value > SMALLEST && value < LARGEST
        ? value
        : Math.max(
            SMALLEST, Math.min(Require.within(name, value, 0, Double.POSITIVE_INFINITY), LARGEST));
  }

  /** Returns the factor that brings a finite shape down to 1e300; on all shapes it keeps a mean. */
  public static double shrinkage(double largest) {
    return largest > LARGEST && Double.isFinite(largest) ? LARGEST / largest : 1;
  }

  /** Returns a concentration that is held, and raised if the least share's shape would not be. */
  public static double concentration(double concentration, double leastShare) {
    double held = held("a concentration", concentration);
    return held < CORNERS ? Math.max(held, Math.min(SMALLEST / leastShare, CORNERS)) : held;
  }

  /** Returns the shape that is a share of a concentration, given also the log of the share. */
  private static double of(double share, double logShare, double concentration) {
    double shape =
        share < Double.MIN_NORMAL
            ? Math.exp(logShare + Math.log(concentration))
            : share * concentration;
    return Math.max(SMALLEST, shape);
  }

  /** Returns the Beta with this mean and sum of shapes. */
  public static Beta beta(Probability mean, double concentration) {
    double rest = mean.complement().value();
    double sum = concentration(concentration, Math.min(mean.value(), rest));
    return Beta.of(of(mean.value(), mean.log(), sum), of(rest, mean.logComplement(), sum));
  }

  /** Returns the Gamma with this shape and rate, held. */
  public static Gamma gamma(double shape, double rate) {
    double held = held("a rate", rate * shrinkage(shape));
    boolean exact = shape <= LARGEST && rate > held && Double.isFinite(rate);
    return Gamma.of(held("a gamma's shape", shape), exact ? rate : held);
  }

  /** Returns the Dirichlet with these shapes, held. */
  public static Dirichlet dirichlet(double[] shapes) {
    double largest = most(shapes);
    double[] held = new double[shapes.length];
    for (int k = 0; k < held.length; k++) {
      held[k] = among("a Dirichlet shape", shapes[k], largest);
    }
    return Dirichlet.of(held);
  }

  /** Returns the Dirichlet with this mean and sum of shapes. */
  public static Dirichlet dirichlet(Simplex mean, double concentration) {
    double[] shapes = mean.values();
    double sum = concentration(concentration, least(shapes));
    Arrays.setAll(shapes, k -> of(shapes[k], mean.log(k), sum));
    return Dirichlet.of(shapes);
  }

  /** Whether {@code prior} has a shape that stands for 0. */
  public static boolean hasZero(Dirichlet prior) {
    return least(prior.shapes()) <= SMALLEST;
  }

  /** Returns the least of some numbers. */
  public static double least(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  /** Returns the most of some numbers. */
  public static double most(double[] values) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      most = value > most || Double.isNaN(value) ? value : most;
    }
    return most;
  }

  /**
   * Returns a shape of a Beta or Dirichlet, held. If the largest has all but underflowed too, the
   * limit depends on a ratio that is lost, so the shape is rejected.
   */
  public static double among(String name, double shape, double largest) {
    return largest < LEAST_LEADING
        ? Require.within(name, shape, SMALLEST, LARGEST)
        : held(name, shape * shrinkage(largest));
  }

  /**
   * Whether {@code prior} is a Beta or Dirichlet whose shapes could give a log density of magnitude
   * 1e10. The kernels work with that density, whose rounding error is then about 1e-6.
   */
  public static boolean areExtreme(@Nullable Distribution<?> prior) {
    double[] shapes =
        prior instanceof Dirichlet dirichlet
            ? dirichlet.shapes()
            : prior instanceof Beta beta ? new double[] {beta.a(), beta.b()} : new double[0];
    for (double shape : shapes) {
      if (shape < 1e-9 || shape > 1e9) {
        return true;
      }
    }
    return false;
  }
}
