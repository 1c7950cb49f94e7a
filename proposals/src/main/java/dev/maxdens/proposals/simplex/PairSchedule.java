package dev.maxdens.proposals.simplex;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Chooses the pairs of components that a sweep updates. The choice depends on nothing that the
 * update changes, so it cannot bias the chain. Slowly mixing components are updated more often, and
 * a component's partners are mostly those with which it is negatively correlated.
 */
final class PairSchedule implements Adaptation {
  /** The order of updates repeats after this many rounds, each of K updates. */
  static final int ROUNDS = 4;

  /** The size of each component's table of partners, from which one slot is drawn uniformly. */
  private static final int SLOTS = 64;

  /**
   * Marks a slot whose partner is chosen uniformly at random, so that every pair remains possible.
   */
  static final int ANY = -1;

  private static final int LEARNED_SLOTS = 60;

  /**
   * The power to which the weights of components and partners are raised. Estimation noise flattens
   * the weights, and this value, found by trial on real genomes, compensates for that.
   */
  private static final double SHARPNESS = 1.5;

  private static final double LEAST_SHARE_OF_MEAN = 0.1;

  private final int size;
  private final int[] order;
  private final int[] partners;
  private final double[] leastTotals;

  PairSchedule(int size) {
    this.size = size;
    this.order = new int[ROUNDS * size];
    this.partners = new int[SLOTS * size];
    Arrays.setAll(order, turn -> turn % size);
    Arrays.fill(partners, ANY);
    this.leastTotals = new double[size];
  }

  int component(int turn) {
    return order[turn];
  }

  /** Returns a partner for component i, or {@link #ANY}. */
  int partner(int i, UniformRandomProvider random) {
    return partners[i * SLOTS + (random.nextInt() & (SLOTS - 1))];
  }

  /**
   * As {@link #partner}, but replaces {@link #ANY} by another component chosen uniformly at random.
   */
  int somePartner(int i, UniformRandomProvider random) {
    int learned = partner(i, random);
    return learned == ANY ? PairSweep.anyOther(i, size, random) : learned;
  }

  /**
   * Whether the pair's {@code total} is large enough to be worth an update. Under a sparse prior it
   * is often almost zero, and the pair is then skipped.
   */
  boolean isWorthMoving(int i, int j, double total) {
    return total >= leastTotals[i] && total >= leastTotals[j];
  }

  void learn(SimplexMoments moments) {
    double[] need = new double[size];
    for (int i : order) {
      need[i] += Math.pow(moments.slowness(i), SHARPNESS);
    }
    int[] candidates = moments.mostVaried();
    double[] tradeOff = new double[candidates.length];
    for (int i = 0; i < size; i++) {
      for (int c = 0; c < candidates.length; c++) {
        tradeOff[c] = Math.pow(Math.max(0, -moments.covariance(i, candidates[c])), SHARPNESS);
      }
      apportion(tradeOff, partners, i * SLOTS, LEARNED_SLOTS);
      for (int slot = i * SLOTS; slot < (i + 1) * SLOTS; slot++) {
        partners[slot] = partners[slot] == ANY ? ANY : candidates[partners[slot]];
      }
      leastTotals[i] = LEAST_SHARE_OF_MEAN * moments.mean(i);
    }
    // Every component keeps one update. The remaining updates go to the slowly mixing components,
    // and are spread through the sweep.
    int[] extra = new int[order.length - size];
    apportion(need, extra, 0, extra.length);
    for (int turn = 0; turn < order.length; turn++) {
      int round = turn / size;
      order[turn] = round == 0 ? turn : extra[(turn % size) * (ROUNDS - 1) + round - 1];
    }
  }

  /**
   * Fills {@code count} slots with indices in proportion to their weights, or with {@link #ANY} if
   * all the weights are zero.
   */
  private static void apportion(double[] weights, int[] slots, int offset, int count) {
    double total = Vectors.sum(weights);
    Arrays.fill(slots, offset, offset + count, ANY);
    double cumulative = 0;
    for (int index = 0, slot = 0; index < weights.length; index++) {
      for (cumulative += weights[index];
          slot < count && (slot + 0.5) * total < cumulative * count;
          slot++) {
        slots[offset + slot] = index;
      }
    }
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(order);
    archive.exchange(partners);
    archive.exchange(leastTotals);
  }
}
