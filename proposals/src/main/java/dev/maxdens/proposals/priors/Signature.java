package dev.maxdens.proposals.priors;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A signature as a location. Its channels of exactly zero are left out, and so stay zero. */
public final class Signature {
  private final double[] values;
  private final int[] support;

  /** Takes a vector of non-negative numbers that sum to 1. */
  public Signature(double[] values) {
    this.values = values;
    this.support = IntStream.range(0, values.length).filter(m -> values[m] > 0).toArray();
  }

  /** Returns the channels that are not zero. */
  public int[] support() {
    return support.clone();
  }

  /** Returns the Dirichlet over those channels. */
  public Dirichlet dirichlet(Method method, Scale scale) {
    Require.atLeast("the number of components above zero", support.length, 2);
    return method.dirichlet(
        Simplex.of(Arrays.stream(support).mapToDouble(m -> values[m]).toArray()), scale);
  }

  /** Returns a draw from {@code dirichlet}, over all channels. */
  public double[] draw(Dirichlet dirichlet, UniformRandomProvider random) {
    Simplex draw = dirichlet.sample(random);
    double[] all = new double[values.length];
    for (int i = 0; i < support.length; i++) {
      all[support[i]] = draw.value(i);
    }
    return all;
  }

  /** Returns one minus its cosine similarity to {@code other}. */
  public double cosineError(double[] other) {
    return 1 - Vectors.cosineSimilarity(values, other);
  }

  /** Returns the mean cosine error from this signature itself, over {@code draws} draws. */
  public double meanCosineError(Dirichlet dirichlet, int draws, UniformRandomProvider random) {
    return DoubleStream.generate(() -> cosineError(draw(dirichlet, random))).limit(draws).sum()
        / draws;
  }
}
