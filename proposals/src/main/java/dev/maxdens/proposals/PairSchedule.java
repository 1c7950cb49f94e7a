package dev.maxdens.proposals;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Which pairs a sweep moves. It looks at nothing that a move changes, so it cannot bias the chain.
 * Slow components get more turns, and a component's partners are mostly those that it trades off
 * against.
 */
final class PairSchedule {
  private static final int MOVES_PER_COMPONENT = 4;
  private static final int SLOTS = 64;
  private static final int LEAST_STATES = 10;

  /** A slot that stands for any partner, so that every pair stays possible. */
  static final int ANY = -1;

  private static final int LEARNED_SLOTS = 60;

  /** Noisy estimates flatten the weights; this power, found by trial on real genomes, undoes it. */
  private static final double SHARPNESS = 1.5;

  private static final double LEAST_SHARE_OF_MEAN = 0.3;

  private final int size;
  private final int[] order;
  private final int[] partners;
  private final double[] leastLogTotals;

  PairSchedule(int size) {
    this.size = size;
    this.order = new int[MOVES_PER_COMPONENT * size];
    this.partners = new int[SLOTS * size];
    Arrays.setAll(order, move -> move % size);
    Arrays.fill(partners, ANY);
    this.leastLogTotals = new double[size];
  }

  int moves() {
    return order.length;
  }

  int component(int move) {
    return order[move];
  }

  /** Returns a partner for component i, or {@link #ANY}. */
  int partner(int i, UniformRandomProvider random) {
    return partners[i * SLOTS + (random.nextInt() & (SLOTS - 1))];
  }

  /** Under a sparse prior a pair often has next to nothing to share, and is then passed over. */
  boolean isWorthMoving(int i, int j, double logTotal) {
    return logTotal >= leastLogTotals[i] && logTotal >= leastLogTotals[j];
  }

  void learn(SimplexMoments moments) {
    if (moments.count() < LEAST_STATES) {
      return;
    }
    double[] need = new double[size];
    for (int i : order) {
      need[i] += Math.pow(moments.slowness(i), SHARPNESS);
    }
    double[] tradeOff = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        tradeOff[j] = Math.pow(Math.max(0, -moments.covariance(i, j)), SHARPNESS);
      }
      apportion(tradeOff, partners, i * SLOTS, LEARNED_SLOTS);
      leastLogTotals[i] = Math.log(LEAST_SHARE_OF_MEAN * moments.mean(i));
    }
    // Everyone keeps one turn; the rest go by need, spread through the sweep.
    int[] extra = new int[order.length - size];
    apportion(need, extra, 0, extra.length);
    for (int move = 0; move < order.length; move++) {
      int round = move / size;
      order[move] =
          round == 0 ? move : extra[(move % size) * (MOVES_PER_COMPONENT - 1) + round - 1];
    }
  }

  /**
   * Fills {@code count} slots with indices in proportion to their weights; with no weight, with
   * ANY.
   */
  private static void apportion(double[] weights, int[] slots, int offset, int count) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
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

  void exchange(Archive archive) {
    archive.exchange(order);
    archive.exchange(partners);
    archive.exchange(leastLogTotals);
  }
}
