package dev.maxdens.models;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Variates;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * An adaptive normal random walk. A step moves along each column of a Cholesky factor of the
 * covariance seen in warm-up, each with a length tuned toward 44% acceptance. Before there is a
 * covariance those are the axes, so coordinates on very different scales soon find their own.
 */
final class RandomWalk implements Move<double[]> {
  private static final double BEST_ACCEPTANCE = 0.44;

  /** The best step for a normal target in one dimension, in standard deviations. */
  private static final double BEST_LENGTH = 2.4;

  private final int size;
  private final Tally tally = new Tally("random walk");
  private final DMatrixRMaj directions;
  private final double[] logLengths;
  private final double[] mean;
  private final DMatrixRMaj products;
  private int count;
  private boolean tuning = true;

  RandomWalk(int size) {
    this.size = size;
    this.directions = CommonOps_DDRM.identity(size);
    this.logLengths = new double[size];
    this.mean = new double[size];
    this.products = new DMatrixRMaj(size, size);
  }

  @Override
  public void step(Position<double[]> position, UniformRandomProvider random) {
    for (int d = 0; d < size; d++) {
      double length = Math.exp(logLengths[d]) * Variates.normal(random);
      double[] candidate = position.state().clone();
      for (int i = d; i < size; i++) {
        candidate[i] += length * directions.get(i, d);
      }
      double logDensity = position.evaluate(candidate);
      // The step back is as likely as this one, so the Hastings term is 0.
      boolean accepted =
          tally.count(MetropolisHastings.accepts(logDensity - position.logDensity(), random));
      if (accepted) {
        position.moveTo(candidate, logDensity);
      }
      if (tuning) {
        logLengths[d] += ((accepted ? 1 : 0) - BEST_ACCEPTANCE) * 3 / Math.sqrt(count + 5);
      }
    }
    if (tuning) {
      observe(position.state());
    }
  }

  /** Welford's update. */
  private void observe(double[] state) {
    count++;
    double[] deviation = new double[size];
    for (int i = 0; i < size; i++) {
      deviation[i] = state[i] - mean[i];
      mean[i] += deviation[i] / count;
      for (int j = 0; j <= i; j++) {
        products.add(i, j, deviation[i] * deviation[j] * (count - 1) / count);
      }
    }
  }

  /** The last window only tunes the lengths: a new factor would leave them untuned. */
  @Override
  public void retune(boolean last) {
    tuning = !last;
    if (last || size == 1 || count < 10 + 2 * size) {
      return;
    }
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        // A little more on the diagonal keeps a short window's estimate positive definite.
        double value = products.get(i, j) / count * (i == j ? 1 + 0.1 * size / count : 1);
        covariance.set(i, j, value);
        covariance.set(j, i, value);
      }
    }
    var cholesky = DecompositionFactory_DDRM.chol(size, true);
    if (cholesky.decompose(covariance)) {
      cholesky.getT(directions);
      Arrays.fill(logLengths, Math.log(BEST_LENGTH));
    }
    count = 0;
    Arrays.fill(mean, 0);
    products.zero();
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }

  @Override
  public List<KernelName> kernels() {
    return List.of(KernelName.walk(size));
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(directions.data);
    archive.exchange(logLengths);
    archive.exchange(mean);
    archive.exchange(products.data);
    count = archive.exchange(count);
    tuning = archive.exchange(tuning);
  }
}
