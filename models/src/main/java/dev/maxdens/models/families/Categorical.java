package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** One of the numbers below {@code size}, given the log of the probability of each. */
public record Categorical(int size, IntToDoubleFunction logs) implements Discrete {
  /** Takes the probabilities as a simplex. */
  public static Categorical of(Simplex p) {
    return new Categorical(p.size(), p::log);
  }

  /** Takes the probability of 0, which leaves the rest to 1. */
  public static Categorical of(Probability first) {
    return new Categorical(2, k -> k == 0 ? first.log() : first.logComplement());
  }

  /** Takes plain probabilities, which may be 0, and must sum to 1 but for rounding. */
  public static Categorical of(double[] p) {
    double sum = Require.within("the sum of probabilities", Vectors.sum(p), 1 - 1e-6, 1 + 1e-6);
    double[] shares = new double[p.length];
    for (int k = 0; k < p.length; k++) {
      shares[k] = Require.within("a probability", p[k] / sum, 0, 1);
    }
    return new Categorical(p.length, k -> Math.log(shares[k]));
  }

  /** Takes the logs of weights of any sum. All but one may be −∞. */
  public static Categorical ofLogits(double[] logits) {
    double largest = Require.finite("the largest logit", Shapes.most(logits));
    double[] logs = new double[logits.length];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = logits[k] - largest;
    }
    double logTotal = Logs.sum(logs);
    return new Categorical(logs.length, k -> logs[k] - logTotal);
  }

  @Override
  public double logMass(int k) {
    return k < 0 || k >= size ? Double.NEGATIVE_INFINITY : logs.applyAsDouble(k);
  }

  /** Returns the log of the chance of a category after k. */
  double logAfter(int k) {
    double sum = Double.NEGATIVE_INFINITY;
    for (int later = k + 1; later < size; later++) {
      sum = Logs.sum(sum, logMass(later));
    }
    return sum;
  }

  /** Returns the log of the mean of exp({@code logValue}), over the categories. */
  double logMean(IntToDoubleFunction logValue) {
    double sum = logMass(0) + logValue.applyAsDouble(0);
    for (int k = 1; k < size; k++) {
      sum = Logs.sum(sum, logMass(k) + logValue.applyAsDouble(k));
    }
    return sum;
  }

  /** As {@link #logMean}, for a chance. Near 1 its digits come from the {@code complement}. */
  double logChance(IntToDoubleFunction chance, IntToDoubleFunction complement) {
    double log = logMean(chance);
    return Tails.isNearlyAll(log) ? Logs.complement(logMean(complement)) : log;
  }

  @Override
  public Integer sample(UniformRandomProvider random) {
    return Variates.index(
        IntStream.range(0, size).mapToDouble(k -> Math.exp(logMass(k))).toArray(), random);
  }

  @Override
  public int upper() {
    return size - 1;
  }

  @Override
  public String toString() {
    return "the categories 0 to " + upper();
  }

  /** Returns a part of a mixture for each of its {@code weights}. */
  public static <T> List<T> parts(Simplex weights, IntFunction<T> part) {
    List<T> parts = new ArrayList<>(weights.size());
    for (int k = 0; k < weights.size(); k++) {
      parts.add(part.apply(k));
    }
    return parts;
  }
}
