package dev.maxdens.models.families;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Probability;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Require;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Correlation matrices with a density in proportion to det^(shape − 1). Their partial correlations
 * are independent Betas on (−1, 1) (Lewandowski, Kurowicka and Joe, 2009).
 */
public record Lkj(int size, double shape) implements Joint<Correlation> {
  /** The distribution of one partial correlation. */
  record Partial(Beta share) implements Continuous {
    @Override
    public double logDensity(double z) {
      double b = share.a();
      return Math.abs(z) < 1
          ? (b - 1) * (Logs.log1p(z) + Logs.log1p(-z)) - logNormaliser()
          : Double.NEGATIVE_INFINITY;
    }

    double logNormaliser() {
      return Gammas.logBeta(0.5, share.a());
    }

    @Override
    public Double sample(UniformRandomProvider random) {
      double z = Math.tanh(share.sample(random).logit() / 2);
      return Math.copySign(Math.min(Math.abs(z), Math.nextDown(1.0)), z);
    }

    @Override
    public double cdf(double z) {
      return Math.abs(z) < 1
          ? share.cdf(Probability.ofLogit(Logs.log1p(z) - Logs.log1p(-z)))
          : z < 0 ? 0 : 1;
    }

    @Override
    public double survival(double z) {
      return cdf(-z);
    }

    @Override
    public double lower() {
      return -1;
    }

    @Override
    public double upper() {
      return 1;
    }
  }

  /** Checks the parameters. */
  public Lkj {
    Require.atLeast("the size of a correlation matrix", size, 2);
    shape = Shapes.held("the shape of an LKJ", shape);
  }

  @Override
  public int numbers() {
    return size * (size - 1) / 2;
  }

  private Partial partial(int k) {
    int later = size - 1;
    for (int left = k; left >= later; later--) {
      left -= later;
    }
    double b = shape + (later - 1) / 2.0;
    return new Partial(Beta.of(b, b));
  }

  @Override
  public Continuous conditional(int k, IntToDoubleFunction earlier) {
    return partial(k);
  }

  @Override
  public double logDensity(Correlation matrix) {
    if (matrix.size() != size) {
      throw new OutOfRange(
          "the correlation matrix has " + matrix.size() + " rows, but its LKJ has " + size);
    }
    double[][] factor = matrix.cholesky();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += 2 * (shape - 1) * Math.log(factor[i][i]);
    }
    for (int k = 0; k < numbers(); k++) {
      sum -= partial(k).logNormaliser();
    }
    return sum;
  }

  @Override
  public Correlation sample(UniformRandomProvider random) {
    double[] partials = new double[numbers()];
    Arrays.setAll(partials, k -> partial(k).sample(random));
    return Correlation.ofPartials(partials);
  }
}
