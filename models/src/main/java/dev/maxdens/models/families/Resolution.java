package dev.maxdens.models.families;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Gamma;
import dev.maxdens.core.support.OutOfRange;
import java.util.Arrays;

/**
 * Keeps a prior as wide as doubles can resolve. A narrower one is at its limit, a point, and a
 * chain whose child stood exactly on that point could never leave. The widened prior has the same
 * limit to a dozen digits, and the child still has a standardised residual under it.
 */
public final class Resolution {
  /** The least scale, over the location. It leaves some 500 doubles to a standard deviation. */
  private static final double FINEST = 1e-13;

  /** The least scale at a location of 0, and 1 over the largest. Draws stay well within range. */
  private static final double SMALLEST = 1e-250;

  /**
   * With a larger shape, the spread of the variable's log would be below the precision of a large
   * log.
   */
  private static final double LARGEST_SHAPE = 1e18;

  private Resolution() {}

  /**
   * Returns {@code prior}, widened if need be.
   *
   * @throws OutOfRange if it is too narrow, and of a family that cannot be widened
   */
  public static Distribution<?> of(Distribution<?> prior) {
    return prior instanceof Normal normal ? normal(normal, 0) : ofOthers(prior);
  }

  private static Distribution<?> ofOthers(Distribution<?> prior) {
    if (prior instanceof Beta beta) {
      double factor = LARGEST_SHAPE / Math.min(beta.a(), beta.b());
      return factor < 1 ? Beta.of(factor * beta.a(), factor * beta.b()) : beta;
    } else if (prior instanceof Dirichlet dirichlet && dirichlet.concentration() > LARGEST_SHAPE) {
      double[] shapes = dirichlet.shapes();
      double second = Arrays.stream(shapes).sorted().toArray()[shapes.length - 2];
      double factor = Math.min(1, LARGEST_SHAPE / second);
      return Dirichlet.of(
          Arrays.stream(shapes).map(shape -> Math.max(Shapes.SMALLEST, factor * shape)).toArray());
    } else if (prior instanceof LogitNormal p) {
      Normal logit = normal(p.logit(), 1);
      return logit.scale() == p.logit().scale() ? p : new LogitNormal(logit);
    }
    return prior instanceof Continuous numbers ? of(numbers) : prior;
  }

  private static Continuous of(Continuous prior) {
    if (prior instanceof Normal normal) {
      return normal(normal, 0);
    } else if (prior instanceof Gamma gamma) {
      double factor = LARGEST_SHAPE / gamma.shape();
      return factor < 1 ? Gamma.of(LARGEST_SHAPE, factor * gamma.rate()) : gamma;
    } else if (prior instanceof LogNormal x) {
      Normal log = normal(x.log(), 1);
      return log.scale() == x.log().scale() ? x : new LogNormal(log);
    } else if (prior instanceof StudentT t) {
      double scale = scale(t.scale(), t.location());
      return scale == t.scale() ? t : new StudentT(t.degrees(), t.location(), scale);
    } else if (prior instanceof Symmetric x) {
      double unit = scale(x.unit(), x.location());
      return unit == x.unit() ? x : new Symmetric(x.shape(), x.location(), unit);
    } else if (prior instanceof Half half) {
      Continuous whole = of(half.whole());
      return whole == half.whole() ? half : new Half(whole, scale(half.unit(), 0));
    } else if (prior instanceof InverseGamma x && x.reciprocal().shape() > LARGEST_SHAPE) {
      return new InverseGamma((Gamma) of(x.reciprocal()));
    } else if (prior instanceof ContinuousMixture mixture) {
      return new ContinuousMixture(
          mixture.weights(), mixture.parts().stream().map(Resolution::of).toList());
    } else if (prior instanceof Truncated part) {
      Continuous whole = of(part.whole());
      return whole == part.whole() ? part : Truncated.of(whole, part.lower(), part.upper());
    } else if (prior instanceof CommonsContinuous other
        && other.scale() < FINEST * Math.abs(other.location())) {
      throw new OutOfRange(other + " is narrower than doubles can resolve");
    }
    return prior;
  }

  /** A log or a logit has the digits of a number of size 1, however near it is to 0. */
  private static Normal normal(Normal normal, double leastSize) {
    double scale = scale(normal.scale(), Math.abs(normal.location()) + leastSize);
    return scale == normal.scale() ? normal : new Normal(normal.location(), scale);
  }

  private static double scale(double scale, double location) {
    double least = FINEST * Math.abs(location) + SMALLEST;
    return scale >= least && scale <= 1 / SMALLEST
        ? scale
        : Math.max(least, Math.min(scale, 1 / SMALLEST));
  }
}
