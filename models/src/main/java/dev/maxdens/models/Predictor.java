package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Design;
import dev.maxdens.models.graph.Site;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A linear predictor: for each row, a weighted sum of blocks that are numbers. Read it by {@link
 * Values#get(Predictor, int)}. The sampler knows its gradient, so many coefficients cost little
 * more than a few. It is immutable, and copies what it is given.
 */
public final class Predictor {
  private static final String FOR_A_GAP =
      "; declare a covariate with gaps by Model.observeOrImpute, and add its term where you read"
          + " the predictor";

  final Declarer owner;
  final int size;
  final int lastNode;
  final Design design;
  private final String name;
  private final List<Design.Column> columns;

  private Predictor(Declarer owner, String name, int size, List<Design.Column> columns) {
    this.owner = owner;
    this.name = name;
    this.size = size;
    this.columns = columns;
    lastNode = columns.stream().mapToInt(Design.Column::node).max().orElse(0);
    design = new Design(name, size, columns, sum -> owner.computation(name, true, sum));
  }

  /**
   * Returns the product of a design matrix, with a row for each observation, and its coefficients.
   */
  public static Predictor of(double[][] x, Blocks<Double> coefficients) {
    return dense(x, coefficients.owner, coefficients, nodes(coefficients));
  }

  /** As the other dense {@code of}, for coefficients that are one vector. */
  public static Predictor of(double[][] x, Block<double[]> coefficients) {
    Site site = coefficients.owner.own(coefficients);
    return dense(
        x, coefficients.owner, coefficients, IntStream.range(site.first(), site.end()).toArray());
  }

  /**
   * Returns the same for a sparse matrix, whose row i has {@code values[i]} in the {@code
   * columns[i]}, which count from 0.
   */
  public static Predictor of(int[][] columns, double[][] values, Blocks<Double> coefficients) {
    return sparse(columns, values, coefficients.owner, coefficients, nodes(coefficients));
  }

  /** Returns the effect of each row's group, which counts from 0. */
  public static Predictor of(Blocks<Double> effects, int[] group) {
    return of(effects, group, DoubleStream.generate(() -> 1).limit(group.length).toArray());
  }

  /** Returns the slope of each row's group, times its x. */
  public static Predictor of(Blocks<Double> slopes, int[] group, double[] x) {
    return of(
        Arrays.stream(group).mapToObj(g -> new int[] {g}).toArray(int[][]::new),
        Arrays.stream(x).mapToObj(value -> new double[] {value}).toArray(double[][]::new),
        slopes);
  }

  /** Returns this with {@code intercept} added to each row. */
  public Predictor plus(Block<Double> intercept) {
    return plus(
        of(new Blocks<>(intercept.toString(), intercept.owner, List.of(intercept)), new int[size]));
  }

  /** Returns this with the effect of each row's group added. */
  public Predictor plus(Blocks<Double> effects, int[] group) {
    return plus(of(effects, group));
  }

  /** Returns the sum of this and another, of as many rows. */
  public Predictor plus(Predictor other) {
    if (other.owner != owner) {
      throw new BadInputException(other + " belongs to another model");
    } else if (other.size != size) {
      throw new BadInputException(
          this + " has " + size + " rows, but " + other + " has " + other.size);
    }
    return new Predictor(
        owner, name, size, Stream.concat(columns.stream(), other.columns.stream()).toList());
  }

  private static int[] nodes(Blocks<Double> blocks) {
    return blocks.elements.stream()
        .mapToInt(
            block -> block.constant != null ? Design.CONSTANT : blocks.owner.own(block).first())
        .toArray();
  }

  private static Predictor dense(double[][] x, Declarer owner, Object blocks, int[] nodes) {
    int[][] columns = new int[x.length][];
    Arrays.fill(columns, IntStream.range(0, nodes.length).toArray());
    return sparse(columns, x, owner, blocks, nodes);
  }

  private static Predictor sparse(
      int[][] columns, double[][] values, Declarer owner, Object blocks, int[] nodes) {
    String name = "the predictor of " + blocks;
    if (columns.length != values.length) {
      throw new BadInputException(
          name + " has indexes for " + columns.length + " rows, but numbers for " + values.length);
    }
    int[] counts = new int[nodes.length];
    for (int i = 0; i < columns.length; i++) {
      check(name, i, columns[i], values[i], nodes.length);
      for (int k = 0; k < columns[i].length; k++) {
        counts[columns[i][k]] += values[i][k] == 0 ? 0 : 1;
      }
    }
    List<Design.Column> made =
        IntStream.range(0, nodes.length)
            .mapToObj(j -> new Design.Column(nodes[j], new int[counts[j]], new double[counts[j]]))
            .toList();
    for (int i = columns.length - 1; i >= 0; i--) {
      for (int k = 0; k < columns[i].length; k++) {
        if (values[i][k] != 0) {
          int place = --counts[columns[i][k]];
          made.get(columns[i][k]).rows()[place] = i;
          made.get(columns[i][k]).weights()[place] = values[i][k];
        }
      }
    }
    for (int j = 0; j < nodes.length; j++) {
      if (blocks instanceof Blocks<?> array && array.get(j).constant instanceof Double known) {
        double[] weights = made.get(j).weights();
        Arrays.setAll(weights, k -> known * weights[k]);
      }
    }
    return new Predictor(owner, name, columns.length, made);
  }

  private static void check(
      String name, int row, int[] columns, double[] values, int coefficients) {
    String fault =
        columns.length == values.length
            ? ""
            : values.length + " numbers for " + columns.length + " coefficients";
    String remedy = "";
    for (int k = 0; k < columns.length && fault.isEmpty(); k++) {
      if (columns[k] < 0 || columns[k] >= coefficients) {
        fault =
            "the coefficient " + columns[k] + " where they count from 0 to " + (coefficients - 1);
      } else if (!Double.isFinite(values[k])) {
        fault = Text.number(values[k]) + " for the coefficient " + columns[k];
        remedy = Double.isNaN(values[k]) ? FOR_A_GAP : "";
      }
    }
    if (!fault.isEmpty()) {
      throw new BadInputException(name + " has " + fault + ", in its row at index " + row + remedy);
    }
  }

  /** Returns what messages call it. */
  @Override
  public String toString() {
    return name;
  }
}
