package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.core.support.Require;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Categories that each come from a mixture of categoricals: a part is chosen by one simplex, the
 * <i>shares</i>, and then the category by that part's own simplex. All of them are one term.
 */
public final class Admixture implements Data {
  /**
   * A product of chances is turned into a log before it falls below this, and a chance below it is
   * found by logs.
   */
  private static final double SMALL = 1e-140;

  /** What one part of one observation costs; see {@link Layout#cost}. */
  private static final double COST = 0.05;

  /** The node of each simplex. The other arrays name a simplex by its index here. */
  public final int[] nodes;

  /** By observation: its shares, its parts, and its category. */
  public final int[] shares;

  public final int[][] parts;
  public final int[] categories;
  private final String name;

  /**
   * Takes the node of each observation's shares, and those of its parts, of which equal ones should
   * be one array.
   */
  public Admixture(String name, int[] categories, int[] shares, int[][] parts) {
    this.name = name;
    this.categories = categories;
    IdentityHashMap<int[], int[]> distinct = new IdentityHashMap<>();
    Arrays.stream(parts).forEach(own -> distinct.put(own, own));
    int[] ofShares = Arrays.stream(shares).distinct().toArray();
    int[] ofParts = distinct.keySet().stream().flatMapToInt(Arrays::stream).distinct().toArray();
    nodes =
        IntStream.concat(Arrays.stream(ofShares), Arrays.stream(ofParts))
            .sorted()
            .distinct()
            .toArray();
    if (nodes.length < ofShares.length + ofParts.length) {
      throw new BadInputException(
          "the observations " + name + " have one block both as shares and as a part");
    }
    IntUnaryOperator place = node -> Arrays.binarySearch(nodes, node);
    distinct.replaceAll((own, same) -> Arrays.stream(own).map(place).toArray());
    this.shares = Arrays.stream(shares).map(place).toArray();
    this.parts = Arrays.stream(parts).map(distinct::get).toArray(int[][]::new);
  }

  private Parts read(int simplex, Reader reader) {
    reader.reads.note(nodes[simplex]);
    return (Parts) reader.states[nodes[simplex]];
  }

  @Override
  public double logLikelihood(int[] indices, Reader reader) {
    if (indices.length == 1) {
      return logChance(indices[0], reader);
    }
    double[][] values = new double[nodes.length][];
    Arrays.setAll(values, simplex -> read(simplex, reader).simplex().values());
    double sum = 0;
    double product = 1;
    for (int i : indices) {
      double[] weights = values[shares[i]];
      double chance = 0;
      for (int k = 0; k < weights.length && chance >= 0; k++) {
        boolean fits =
            weights.length == parts[i].length && categories[i] < values[parts[i][k]].length;
        chance = fits ? chance + weights[k] * values[parts[i][k]][categories[i]] : -1;
      }
      if (chance > SMALL && product > SMALL) {
        product *= chance;
      } else {
        sum += Math.log(product) + logChance(i, reader);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  private double logChance(int i, Reader reader) {
    Parts weights = read(shares[i], reader);
    if (weights.size() != parts[i].length) {
      throw new OutOfRange(
          "its shares have "
              + weights.size()
              + " components, but it has "
              + parts[i].length
              + " parts");
    }
    double sum = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < weights.size(); k++) {
      Parts part = read(parts[i][k], reader);
      sum =
          Logs.sum(
              sum,
              weights.log(k)
                  + part.log(
                      (int) Require.within("its category", categories[i], 0, part.size() - 1)));
    }
    return sum;
  }

  @Override
  public Distribution<Integer> family(int i, Reader reader) {
    return new Distribution<>() {
      @Override
      public Integer sample(UniformRandomProvider random) {
        return read(parts[i][read(shares[i], reader).draw(random)], reader).draw(random);
      }

      @Override
      public double logDensity(Integer category) {
        Parts weights = read(shares[i], reader);
        return Logs.sum(
            IntStream.range(0, weights.size())
                .mapToDouble(k -> weights.log(k) + read(parts[i][k], reader).log(category))
                .toArray());
      }
    };
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String name(int i) {
    return name + "[" + (i + 1) + "]";
  }

  @Override
  public int size() {
    return categories.length;
  }

  @Override
  public Object seen(int i) {
    return categories[i];
  }

  @Override
  public double datum(int i) {
    return Double.NaN;
  }

  @Override
  public double cost() {
    return COST * parts[0].length;
  }

  @Override
  public String reason(int i, Reader reader) {
    return "";
  }
}
