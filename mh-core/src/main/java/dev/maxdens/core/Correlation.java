package dev.maxdens.core;

import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable correlation matrix of two or more rows, held as its Cholesky factor. Indexes count
 * from 0.
 */
public final class Correlation {
  private final double[][] factor;

  private Correlation(double[][] factor) {
    this.factor = factor;
  }

  /**
   * Returns {@code matrix}, which must be symmetric and positive definite, with ones on its
   * diagonal.
   */
  public static Correlation of(double[][] matrix) {
    int size = Require.atLeast("the size of a correlation matrix", matrix.length, 2);
    double[][] factor = new double[size][size];
    for (int i = 0; i < size; i++) {
      Require.within("the length of a correlation matrix's row", matrix[i].length, size, size);
      Require.within("a correlation matrix's diagonal", matrix[i][i], 1 - 1e-8, 1 + 1e-8);
      for (int j = 0; j < i; j++) {
        Require.within(
            "the asymmetry of a correlation matrix", matrix[i][j] - matrix[j][i], -1e-8, 1e-8);
        factor[i][j] = (matrix[i][j] - Vectors.dot(factor[i], factor[j])) / factor[j][j];
      }
      factor[i][i] = Math.sqrt(1 - Vectors.dot(factor[i], factor[i]));
      if (!(factor[i][i] > 0)) {
        throw new OutOfRange("the correlation matrix is not positive definite");
      }
    }
    return new Correlation(factor);
  }

  /**
   * Returns the matrix with these partial correlations, which may be any numbers between −1 and 1.
   * They are those of each pair i &lt; j given all rows before i, in the order (0, 1), (0, 2), …,
   * (1, 2), ….
   */
  public static Correlation ofPartials(double... partials) {
    int size = (int) Math.round((1 + Math.sqrt(1 + 8.0 * partials.length)) / 2);
    if (size < 2 || size * (size - 1) / 2 != partials.length) {
      throw new BadInputException(
          "no correlation matrix has " + partials.length + " pairs of rows");
    }
    double[][] factor = new double[size][size];
    for (int i = 0; i < size; i++) {
      factor[i][i] = 1;
    }
    for (int i = 0, pair = 0; i < size; i++) {
      for (int j = i + 1; j < size; j++) {
        double partial = Require.between("a partial correlation", partials[pair++], -1, 1);
        factor[j][i] = partial * factor[j][j];
        factor[j][j] *= Math.sqrt((1 - partial) * (1 + partial));
      }
    }
    return new Correlation(factor);
  }

  /** Returns its partial correlations; see {@link #ofPartials}. */
  public double[] partials() {
    double[] partials = new double[size() * (size() - 1) / 2];
    for (int j = 1; j < size(); j++) {
      double left = factor[j][j];
      for (int i = j - 1; i >= 0; i--) {
        left = Math.hypot(left, factor[j][i]);
        partials[i * (2 * size() - i - 3) / 2 + j - 1] =
            Math.max(Math.nextUp(-1.0), Math.min(factor[j][i] / left, Math.nextDown(1.0)));
      }
    }
    return partials;
  }

  /** Returns the number of rows. */
  public int size() {
    return factor.length;
  }

  /** Returns the correlation of i and j. */
  public double get(int i, int j) {
    return i == j ? 1 : Vectors.dot(factor[i], factor[j]);
  }

  /**
   * Returns the covariance that has these standard deviations; given none, the correlations
   * themselves.
   */
  public double[][] covariance(double... scales) {
    double[][] rows = cholesky(scales);
    double[][] covariance = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        covariance[i][j] = Vectors.dot(rows[i], rows[j]);
      }
    }
    return covariance;
  }

  /** Returns the lower Cholesky factor of that {@link #covariance}. */
  public double[][] cholesky(double... scales) {
    if (scales.length != 0 && scales.length != size()) {
      throw new OutOfRange(
          "a correlation matrix of "
              + size()
              + " rows needs as many scales, but got "
              + scales.length);
    }
    double[][] rows = new double[size()][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] =
          Vectors.times(scales.length == 0 ? 1 : Require.positive("a scale", scales[i]), factor[i]);
    }
    return rows;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Correlation that && Arrays.deepEquals(factor, that.factor);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(factor);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(covariance());
  }
}
