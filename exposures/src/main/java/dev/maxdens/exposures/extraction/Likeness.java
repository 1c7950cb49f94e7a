package dev.maxdens.exposures.extraction;

import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mixture of a few catalogue signatures that looks most like some signature.
 *
 * @param weights the share of each signature, by name, with the largest first
 * @param cosine its cosine similarity to that signature
 */
@SuppressWarnings("ArrayRecordComponent") // It only hands them on.
record Likeness(Map<String, Double> weights, double[] values, double cosine) {
  /** With more parts, a mixture of a large catalogue looks like almost anything. */
  static final int MOST_PARTS = 3;

  /** A further part must raise the cosine by this much. */
  private static final double LEAST_GAIN = 0.02;

  /** Coordinate descent needs about this many sweeps for parts that look alike. */
  private static final int SWEEPS = 200;

  /** Adds up to {@code most} parts one at a time, each the one that helps most. */
  static Likeness of(double[] signature, Catalogue catalogue, int most) {
    Likeness best = new Likeness(Map.of(), new double[signature.length], -1);
    for (int parts = 0; parts < most; parts++) {
      Set<String> chosen = best.weights.keySet();
      Likeness next =
          catalogue.names().stream()
              .sorted()
              .map(
                  name ->
                      of(
                          signature,
                          catalogue,
                          Stream.concat(chosen.stream(), Stream.of(name)).distinct().toList()))
              .max(Comparator.comparingDouble(Likeness::cosine))
              .orElseThrow();
      best = next.cosine > best.cosine + LEAST_GAIN ? next : best;
    }
    return best;
  }

  /** Returns the mixture of these parts, by non-negative least squares. */
  static Likeness of(double[] signature, Catalogue catalogue, List<String> names) {
    double[][] parts = names.stream().map(catalogue::values).toArray(double[][]::new);
    double[] weights = new double[parts.length];
    double[] residual = signature.clone();
    for (int step = 0; step < SWEEPS * parts.length; step++) {
      int p = step % parts.length;
      double change = Vectors.dot(parts[p], residual) / Vectors.dot(parts[p], parts[p]);
      change = Math.max(Double.MIN_NORMAL - weights[p], change);
      weights[p] += change;
      Vectors.add(residual, -change, parts[p]);
    }
    Map<String, Double> shares = new LinkedHashMap<>();
    double[] values = new double[signature.length];
    for (int p :
        IntStream.range(0, parts.length)
            .boxed()
            .sorted(Comparator.comparingDouble(q -> -weights[q]))
            .toList()) {
      double share = weights[p] / Vectors.sum(weights);
      shares.put(names.get(p), share);
      Vectors.add(values, share, parts[p]);
    }
    return new Likeness(shares, values, Vectors.cosineSimilarity(signature, values));
  }

  @Override
  public String toString() {
    return weights.entrySet().stream()
        .map(
            part ->
                (weights.size() == 1 ? "" : Text.format("%.2f ", part.getValue())) + part.getKey())
        .collect(Collectors.joining(" + "));
  }
}
