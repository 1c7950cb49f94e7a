package dev.maxdens.models.graph;

import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A design matrix whose columns belong to nodes, and so a linear predictor for each row. The dense
 * columns are multiplied for all rows at once, and kept. A sparse one is read only by the rows that
 * have it, so a change to a group's effect evaluates only that group.
 */
public final class Design {
  /**
   * One node's weights.
   *
   * @param node the node, or {@link #CONSTANT}
   * @param rows the rows that have one, rising
   */
  @SuppressWarnings("ArrayRecordComponent") // It only hands them on.
  public record Column(int node, int[] rows, double[] weights) {}

  /** Reads a predictor in place of the user's function. */
  public interface Lens {
    /** Returns the number that the function is to get. */
    double read(Design design, int row);
  }

  /** Stands for the node of a column whose weights are added as they are. */
  public static final int CONSTANT = -1;

  /** A column is dense if this share of the rows have it. */
  private static final double DENSE = 0.2;

  /**
   * So many dense columns are kept as one sum, so that to change one coefficient does not multiply
   * all.
   */
  private static final int TOGETHER = 16;

  private final String name;
  private final int size;
  private final double[] offsets;
  private final List<Column> dense = new ArrayList<>();
  private final @Nullable Computation ofDense;

  // The sparse columns, row by row.
  private final int[] starts;
  private final int[] nodes;
  private final double[] weights;

  /** Has {@code size} rows; {@code keep} makes a function a computation of the model. */
  public Design(
      String name,
      int size,
      List<Column> columns,
      Function<Function<Reader, Object>, Computation> keep) {
    this.name = name;
    this.size = size;
    List<Column> sparse = new ArrayList<>();
    starts = new int[size + 1];
    offsets = new double[size];
    for (Column column : columns) {
      if (column.node() == CONSTANT) {
        addWeights(offsets, column);
      } else if (column.rows().length >= DENSE * size) {
        double[] full = new double[size];
        addWeights(full, column);
        dense.add(new Column(column.node(), new int[0], full));
      } else {
        sparse.add(column);
        Arrays.stream(column.rows()).forEach(row -> starts[row + 1]++);
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    nodes = new int[starts[size]];
    weights = new double[nodes.length];
    int[] next = starts.clone();
    for (Column column : sparse) {
      for (int k = 0; k < column.rows().length; k++) {
        int place = next[column.rows()[k]]++;
        nodes[place] = column.node();
        weights[place] = column.weights()[k];
      }
    }
    List<Computation> sums = new ArrayList<>();
    for (int from = 0; from < dense.size(); from += TOGETHER) {
      List<Column> some = dense.subList(from, Math.min(from + TOGETHER, dense.size()));
      sums.add(keep.apply(reader -> product(some, reader)));
    }
    ofDense =
        sums.isEmpty()
            ? null
            : sums.size() == 1 ? sums.get(0) : keep.apply(reader -> total(sums, reader));
  }

  private static void addWeights(double[] byRow, Column column) {
    for (int k = 0; k < column.rows().length; k++) {
      byRow[column.rows()[k]] += column.weights()[k];
    }
  }

  private double[] product(List<Column> columns, Reader reader) {
    double[] sum = new double[size];
    for (Column column : columns) {
      Vectors.add(sum, reader.number(column.node()), column.weights());
    }
    return sum;
  }

  private double[] total(List<Computation> sums, Reader reader) {
    double[] total = new double[size];
    for (Computation sum : sums) {
      Vectors.add(total, 1, (double[]) reader.memos.value(sum, reader));
    }
    return total;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns what messages call it. */
  @Override
  public String toString() {
    return name;
  }

  /** Returns the predictor of one row. */
  public double at(int row, Reader reader) {
    double sum = ofDense == null ? 0 : ((double[]) reader.memos.value(ofDense, reader))[row];
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += weights[k] * reader.number(nodes[k]);
    }
    return sum + offsets[row];
  }

  /** Returns the same without multiplying the other rows, for a caller that reads few of them. */
  public double alone(int row, Reader reader) {
    double sum = offsets[row];
    for (int j = 0; j < dense.size(); j++) {
      sum += dense.get(j).weights()[row] * reader.number(dense.get(j).node());
    }
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += weights[k] * reader.number(nodes[k]);
    }
    return sum;
  }

  /** Hands each node of a row to {@code action}, with its weight. */
  public void forEachOf(int row, ObjDoubleConsumer<Integer> action) {
    for (Column column : dense) {
      action.accept(column.node(), column.weights()[row]);
    }
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      action.accept(nodes[k], weights[k]);
    }
  }
}
