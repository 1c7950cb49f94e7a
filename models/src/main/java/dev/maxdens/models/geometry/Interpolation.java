package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes the expansion of many Gaussian terms at any value of the hyperparameters from the
 * expansion of only a few, the <i>sentinels</i>. The terms of one array usually depend on the
 * hyperparameters through the same few functions, such as 1/σ², φ/σ² and φ²/σ². The expansion of
 * all the terms is then a linear function of that of the sentinels. This function is fitted to
 * snapshots, which are expansions at random values of the hyperparameters, as in empirical
 * interpolation (Barrault and others, 2004).
 */
final class Interpolation {
  static final int SENTINELS = 3;

  private static final int MOST_FUNCTIONS = 6;

  /** With fewer terms than this, it is as quick to expand them all directly. */
  private static final int LEAST_TERMS = 10;

  /**
   * A snapshot adds no basis function if the basis so far explains all but this fraction of its
   * sentinels' expansion.
   */
  private static final double SPANNED = 1e-7;

  /**
   * The largest error allowed in the interpolated expansion of all the terms at such a snapshot,
   * with the parameters measured in conditional standard deviations.
   */
  private static final double TOLERANCE = 1e-4;

  private final int[] sentinels;

  /** The entries of the gradient and, below, of the Hessian to which the sentinels contribute. */
  private final int[] coordinates;

  private final int[] entries;

  /**
   * An orthonormal basis for the sentinels' expansions and, below, the expansion of all the terms
   * that corresponds to each basis vector.
   */
  private final List<double[]> basis = new ArrayList<>();

  private final List<Expansion> images = new ArrayList<>();

  private Interpolation(Sparsity sparsity, int[] terms) {

    // The first and last terms of a series may differ from the rest.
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
   * Returns the interpolation of {@code terms}, or null if they are too few or cannot be
   * interpolated.
   *
   * @param differences already centred on a value of the latent Gaussian field
   * @param vary sets the hyperparameters in {@code differences} to new values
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

  /**
   * Returns the sentinels' expansion as one vector, or null if it is not finite. The workspace
   * {@code scratch} must be zero on entry, and is left at zero.
   */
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
   * Adds the expansion of the terms to {@code sum}, at the hyperparameters currently set in {@code
   * differences}, and returns whether it was finite.
   */
  boolean expand(Differences differences, Expansion scratch, Expansion sum) {
    double[] few = ofSentinels(differences, scratch);
    for (int k = 0; few != null && k < basis.size(); k++) {
      sum.add(Vectors.dot(basis.get(k), few), images.get(k));
    }
    // These loops are vectorised, which makes them about eight times as fast as those of a sparse
    // factor.
    differences.probe().work += basis.size() * sum.hessian.length / (8 * Sparsity.MULTIPLICATIONS);
    return few != null;
  }
}
