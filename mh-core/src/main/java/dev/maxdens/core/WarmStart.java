package dev.maxdens.core;

import dev.maxdens.core.engine.Space;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;

/** The draws of an earlier run, from which the chains of this one start. */
final class WarmStart<S> {
  /**
   * A variable has moved far if it is outside the range of its earlier draws by this share of that
   * range. For a normal one that is about seven standard deviations from its mean.
   */
  private static final double FAR = 0.5;

  /**
   * New data may move a few of many groups far, and leave the posterior as a whole where it was.
   */
  private static final double MOST_FAR = 0.01;

  private final Draws earlier;
  private final Space<S> space;

  /** The limits of each of the space's variables, which are NaN if the earlier draws lack it. */
  private final double[] lower;

  private final double[] upper;

  WarmStart(Draws earlier, Space<S> space) {
    this.earlier = earlier;
    this.space = space;
    Set<String> names =
        earlier.variables().stream().map(Variable::name).collect(Collectors.toSet());
    lower = new double[space.variables().size()];
    Arrays.fill(lower, Double.NaN);
    upper = lower.clone();
    for (int v = 0; v < lower.length; v++) {
      String name = space.variables().get(v).name();
      if (names.contains(name)) {
        setLimits(v, earlier.stored(name), earlier.variable(name).transform());
      }
    }
  }

  /** Every transform is increasing, so only the two extreme draws need to be transformed. */
  private void setLimits(int v, double[][] stored, Transform transform) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double[] chain : stored) {
      for (double draw : chain) {
        least = draw < least ? draw : least;
        most = draw > most ? draw : most;
      }
    }
    double margin = FAR * (transform.toValue(most) - transform.toValue(least));
    lower[v] = transform.toValue(least) - margin;
    upper[v] = transform.toValue(most) + margin;
  }

  /**
   * Returns the start of chain number {@code index}: the last draw of the same chain. If there are
   * more chains than before, the further ones go back evenly through the earlier draws.
   */
  Space.Start<S> of(int index, int chains, UniformRandomProvider random) {
    int rounds = (chains + earlier.chains() - 1) / earlier.chains();
    int back = (int) ((long) (index / earlier.chains()) * earlier.length() / rounds);
    return space.startAt(earlier, index % earlier.chains(), earlier.length() - 1 - back, random);
  }

  /** Whether {@code state} is about where the earlier draws were. */
  boolean isNear(S state) {
    double[] row = new double[lower.length];
    space.record(state, row, 0);
    int far = 0;
    for (int v = 0; v < row.length; v++) {
      double value = space.variables().get(v).transform().toValue(row[v]);
      far += value < lower[v] || value > upper[v] ? 1 : 0;
    }
    return far <= MOST_FAR * row.length;
  }
}
