package dev.maxdens.proposals.simplex;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;

/**
 * The log of a scale for each ordered pair of components. It is the sum of a part for the first,
 * which learns fast, and a correction for the pair, which most pairs are seldom tried enough to
 * need.
 */
final class PairScales {
  private final int size;
  private final double[] components;
  private final double[] pairs;
  private final int[] componentTries;
  private final int[] pairTries;

  PairScales(int size, double initial) {
    this.size = size;
    this.components = new double[size];
    this.pairs = new double[size * size];
    this.componentTries = new int[size];
    this.pairTries = new int[size * size];
    Arrays.fill(components, initial);
  }

  double log(int i, int j) {
    return components[i] + pairs[i * size + j];
  }

  /** Moves the scale in the direction of {@code error}, by less with each try. */
  void nudge(int i, int j, double error) {
    int pair = i * size + j;
    components[i] =
        Math.max(
            -50, Math.min(300, components[i] + 2 * error / Math.sqrt(++componentTries[i] + 10)));
    pairs[pair] =
        Math.max(-50, Math.min(300, pairs[pair] + error / Math.sqrt(++pairTries[pair] + 20)));
  }

  void exchange(Archive archive) {
    archive.exchange(components);
    archive.exchange(pairs);
    archive.exchange(componentTries);
    archive.exchange(pairTries);
  }
}
