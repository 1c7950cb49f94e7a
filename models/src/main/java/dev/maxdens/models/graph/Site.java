package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Correlation;
import dev.maxdens.core.Kernel;
import dev.maxdens.models.families.PositiveDefinite;
import dev.maxdens.models.families.PositiveDefinite.Form;
import dev.maxdens.models.families.Wishart;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block, as the sampler sees it: a run of nodes.
 *
 * @param group the name of its array, or its own if it is in none
 * @param array equal for the blocks that were declared alike, whatever their names: by one call of
 *     {@code each}, or one by one with equal priors or with the same function, as in a loop
 * @param kernel the kernel that the user chose for it, if any
 */
public record Site(
    String name,
    String group,
    Object array,
    int first,
    int size,
    Shape shape,
    @Nullable Kernel<?> kernel) {
  /** How the nodes belong together. */
  public enum Shape {
    /** One number, probability or simplex. */
    SINGLE,
    /** Numbers side by side. */
    VECTOR,
    /** Integers with a fixed total. */
    COUNTS,
    /** The partial correlations of a matrix. */
    CORRELATION,
    /** The unconstrained numbers of a matrix that has a {@link Wishart} prior. */
    PRECISION,
    /** The same, of a matrix that has an inverse Wishart prior. */
    COVARIANCE,
    /** Draws from one prior, put in order. */
    SORTED,
    /** Numbers with a prior each, given that they are in order. The chance of that is unknown. */
    ORDERED
  }

  /** The {@link #array} of blocks that are named by labels, and not by their numbers. */
  public static final class Labelled {}

  /** Whether its numbers rise. */
  public boolean isOrdered() {
    return shape == Shape.SORTED || shape == Shape.ORDERED;
  }

  /** Whether its value is a positive definite matrix, as a {@code double[][]}. */
  public boolean isPositiveDefinite() {
    return shape == Shape.PRECISION || shape == Shape.COVARIANCE;
  }

  /** Whether its value is a matrix, whose entries are not the numbers of its nodes. */
  public boolean isMatrix() {
    return shape == Shape.CORRELATION || isPositiveDefinite();
  }

  private Form form() {
    return shape == Shape.PRECISION ? Form.PRECISION : Form.COVARIANCE;
  }

  /** Puts its numbers among {@code states} in order. */
  public void sort(Object[] states) {
    Arrays.sort(states, first, end(), Comparator.comparingDouble(x -> ((Real) x).coordinate()));
  }

  /** Returns the node after its last. */
  public int end() {
    return first + size;
  }

  /** Returns the value of each of its nodes, given that of the block. */
  public List<?> split(Object value) {
    Object plain = isMatrix() ? numbersOf(value) : value;
    List<?> values =
        plain instanceof double[] numbers
            ? Arrays.stream(numbers).boxed().toList()
            : plain instanceof int[] counts
                ? Arrays.stream(counts).boxed().toList()
                : List.of(plain);
    if (values.size() != size) {
      throw new BadInputException(name + " needs " + size + " values, but got " + values.size());
    }
    return values;
  }

  /** Returns the numbers that its nodes have, if it is this {@code matrix}. */
  public double[] numbersOf(Object matrix) {
    if (matrix instanceof Correlation correlation) {
      return correlation.partials();
    }
    double[][] entries = (double[][]) matrix;
    if (entries.length != Wishart.rowOf(size)) {
      throw new BadInputException(
          name + " needs " + Wishart.rowOf(size) + " rows, but got " + entries.length);
    }
    return Wishart.numbersOf(new PositiveDefinite(name, entries, form()));
  }

  /** Returns the value of a matrix, given the numbers of its nodes. */
  public Object matrixOf(double[] numbers) {
    return isPositiveDefinite()
        ? Wishart.matrixOf(numbers, form())
        : Correlation.ofPartials(numbers);
  }

  /** Returns the value of a matrix among {@code states}. */
  public Object matrixAt(Object[] states) {
    double[] numbers = new double[size];
    for (int k = 0; k < size; k++) {
      numbers[k] = ((Real) states[first + k]).value();
    }
    return matrixOf(numbers);
  }

  /** Returns the name of its node number {@code node}. */
  public String nameOf(int node) {
    if (isPositiveDefinite()) {
      int row = Wishart.rowOf(node - first);
      return element((row + 1) + "," + (row + 1 - (node - first - Wishart.startOf(row))));
    } else if (shape != Shape.CORRELATION) {
      return shape == Shape.SINGLE ? name : element(Integer.toString(node - first + 1));
    }
    int rows = (int) Math.round((1 + Math.sqrt(1 + 8.0 * size)) / 2);
    int row = 1;
    int left = node - first;
    for (; left >= rows - row; row++) {
      left -= rows - row;
    }
    return element(row + "," + (row + left + 1));
  }

  /** Returns the name of one of its numbers, whose index follows those that it has in its array. */
  public String element(String index) {
    return (group.equals(name) ? name + "[" : name.substring(0, name.length() - 1) + ",")
        + index
        + "]";
  }
}
