package dev.maxdens.proposals.simplex;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import java.util.Arrays;

/**
 * An adaptive log proposal scale for each ordered pair of components. It is the sum of a term for
 * the first component, which adapts quickly, and a correction for the pair, which matters only for
 * the few pairs that are tried often. In a large simplex several partners share a correction, so
 * that memory stays linear in the number of components.
 */
final class PairScales implements Adaptation {
  private final int width;
  private final double[] components;
  private final double[] pairs;
  private final int[] componentTries;
  private final int[] pairTries;

  PairScales(int size, double initial) {
    this.width = SimplexMoments.tableWidth(size);
    this.components = new double[size];
    this.pairs = new double[size * width];
    this.componentTries = new int[size];
    this.pairTries = new int[size * width];
    Arrays.fill(components, initial);
  }

  double log(int i, int j) {
    return components[i] + pairs[place(i, j)];
  }

  private int place(int i, int j) {
    return i * width + (j < width ? j : j % width);
  }

  /**
   * Makes a Robbins–Monro update of the log scale in the direction of {@code error}, by an amount
   * that diminishes with each call.
   */
  void nudge(int i, int j, double error) {
    int pair = place(i, j);
    components[i] =
        Math.max(
            -50, Math.min(300, components[i] + 2 * error / Math.sqrt(++componentTries[i] + 10)));
    pairs[pair] =
        Math.max(-50, Math.min(300, pairs[pair] + error / Math.sqrt(++pairTries[pair] + 20)));
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(components);
    archive.exchange(pairs);
    archive.exchange(componentTries);
    archive.exchange(pairTries);
  }
}
