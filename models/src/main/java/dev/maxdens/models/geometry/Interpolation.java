package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The expansion of many Gaussian terms at any scales, from that of a few. Terms of one array mostly
 * depend on the scales through the same few functions, such as 1/σ², φ/σ² and φ²/σ². The expansion
 * of all is then a linear function of that of some sentinels, which is learned from snapshots, as
 * in empirical interpolation (Barrault and others, 2004).
 */
final class Interpolation {
  static final int SENTINELS = 3;

  private static final int MOST_FUNCTIONS = 6;

  /** Fewer terms than this are as quickly expanded. */
  private static final int LEAST_TERMS = 10;

  /** A snapshot whose sentinels leave less than this share unexplained adds no function. */
  private static final double SPANNED = 1e-7;

  /**
   * The error that the expansion of all may then have, in units of the conditional standard
   * deviations.
   */
  private static final double TOLERANCE = 1e-4;

  private final int[] sentinels;

  /** The coordinates, and the entries of the curvature, that the sentinels add to. */
  private final int[] coordinates;

  private final int[] entries;

  /**
   * Orthonormal expansions of the sentinels, and the expansion of all terms that goes with each.
   */
  private final List<double[]> basis = new ArrayList<>();

  private final List<Expansion> images = new ArrayList<>();

  private Interpolation(Sparsity sparsity, int[] terms) {

    // The ends of a series may differ from the rest.
    sentinels = new int[] {terms[0], terms[terms.length / 2], terms[terms.length - 1]};
    int size = sparsity.fieldSize();
    coordinates =
        Arrays.stream(sentinels)
            .flatMap(term -> Arrays.stream(sparsity.coordinatesByTerm[term]))
            .filter(j -> j < size)
            .toArray();
    entries =
        IntStream.concat(
                Arrays.stream(coordinates).map(sparsity::diagonalEntry),
                Arrays.stream(sentinels)
                    .flatMap(
                        term ->
                            Arrays.stream(Objects.requireNonNull(sparsity.entriesByTerm[term]))))
            .filter(entry -> entry < sparsity.columns[size])
            .toArray();
  }

  /**
   * Returns the interpolation of {@code terms}, or null if they have none.
   *
   * @param differences centred in the field
   * @param vary gives the scales of the differences other values
   */
  static @Nullable Interpolation learn(
      Sparsity sparsity, int[] terms, Differences differences, Runnable vary, double[] sds) {
    if (terms.length < LEAST_TERMS) {
      return null;
    }
    Interpolation learned = new Interpolation(sparsity, terms);
    Expansion scratch = new Expansion(sparsity, sparsity.fieldSize());
    while (learned.basis.size() <= MOST_FUNCTIONS) {
      vary.run();
      Expansion all = new Expansion(sparsity, sparsity.fieldSize());
      double[] few = learned.ofSentinels(differences, scratch);
      if (few == null || !differences.expand(terms, true, all)) {
        return null;
      }
      double length = Math.sqrt(Vectors.dot(few, few));
      for (int k = 0; k < learned.basis.size(); k++) {
        double share = Vectors.dot(learned.basis.get(k), few);
        Vectors.add(few, -share, learned.basis.get(k));
        all.add(-share, learned.images.get(k));
      }
      double left = Math.sqrt(Vectors.dot(few, few));
      if (left <= SPANNED * length) {
        return all.largest(sds) < TOLERANCE ? learned : null;
      }
      learned.basis.add(Vectors.times(1 / left, few));
      learned.images.add(new Expansion(sparsity, sparsity.fieldSize()).add(1 / left, all));
    }
    return null;
  }

  /** Leaves {@code scratch} at zero, as it finds it. */
  private double @Nullable [] ofSentinels(Differences differences, Expansion scratch) {
    boolean finite = differences.expand(sentinels, true, scratch);
    double[] few = new double[coordinates.length + entries.length];
    for (int k = 0; k < few.length; k++) {
      double[] from = k < coordinates.length ? scratch.gradient : scratch.hessian;
      int at = k < coordinates.length ? coordinates[k] : entries[k - coordinates.length];
      few[k] = from[at];
      from[at] = 0;
    }
    return finite ? few : null;
  }

  /**
   * Adds the terms to {@code sum}, at the scales of the differences, and returns whether they were
   * finite.
   */
  boolean expand(Differences differences, Expansion scratch, Expansion sum) {
    double[] few = ofSentinels(differences, scratch);
    for (int k = 0; few != null && k < basis.size(); k++) {
      sum.add(Vectors.dot(basis.get(k), few), images.get(k));
    }
    // These loops are vectorised, and so some eight times as fast as a factor's.
    differences.probe().work += basis.size() * sum.hessian.length / (8 * Sparsity.MULTIPLICATIONS);
    return few != null;
  }
}
