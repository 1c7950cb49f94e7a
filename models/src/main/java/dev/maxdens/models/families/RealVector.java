package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.support.OutOfRange;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** A distribution of real numbers side by side, any of which can be conditioned on the others. */
public abstract class RealVector implements Joint<double[]> {
  /** Its covariance, or its scale matrix. */
  public final PositiveDefinite matrix;

  RealVector(PositiveDefinite matrix) {
    this.matrix = matrix;
  }

  @Override
  public abstract Continuous conditional(int k, IntToDoubleFunction earlier);

  /** Returns the distribution whose number k is number {@code order[k]} of this one. */
  public abstract RealVector reordered(int[] order);

  /** Refuses a value that has not as many numbers as this has. */
  public void requireSize(int size) {
    if (size != numbers()) {
      throw new OutOfRange("the value has " + size + " numbers, but its family is " + this);
    }
  }

  /** Returns the log density of the first numbers alone, whatever the later ones are. */
  public double logMarginal(double[] first) {
    IntToDoubleFunction earlier = j -> first[j];
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += conditional(k, earlier).logDensity(first[k]);
    }
    return sum;
  }

  @Override
  public double logDensity(double[] x) {
    requireSize(x.length);
    return logMarginal(x);
  }

  @Override
  public double[] sample(UniformRandomProvider random) {
    double[] x = new double[numbers()];
    for (int k = 0; k < x.length; k++) {
      x[k] = conditional(k, j -> x[j]).sample(random);
    }
    return x;
  }
}
