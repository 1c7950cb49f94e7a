package dev.maxdens.proposals.simplex;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Random-walk proposals that move an amount from one component to another, when both are well away
 * from zero. There a transfer moves further than a Beta proposal for the pair's split, at a third
 * of the cost. Nearer zero it would only be rejected, so a transfer may neither start nor end below
 * a floor, and that region is left to the Beta proposals.
 */
final class Transfers implements Adaptation {

  /**
   * The threshold on {@link SimplexMoments#logGap} above which a component is often near zero. It
   * is a little above the value for an exponential distribution, which is 0.58.
   */
  private static final double SPARSE_LOG_GAP = 0.85;

  final Tally tally = new Tally("auto transfers");
  private final double[] spreads;
  private final double[] floors;
  private final double[] logGaps;
  private final PairScales lengths;

  Transfers(int size) {
    spreads = new double[size];
    floors = new double[size];
    logGaps = new double[size];
    lengths = new PairScales(size, 0);
    Arrays.fill(floors, 1);
    Arrays.fill(logGaps, Double.POSITIVE_INFINITY);
  }

  /** Whether component i is so seldom below its floor that transfers alone can move it. */
  boolean suffice(int i) {
    return logGaps[i] < SPARSE_LOG_GAP;
  }

  void attempt(PairSweep sweep, int i, int j, boolean tuning, UniformRandomProvider random) {
    double roomI = sweep.value(i) - floors[i];
    double roomJ = sweep.value(j) - floors[j];
    if (roomI <= 0 || roomJ <= 0) {
      return;
    }
    // The magnitude is uniform between half its maximum and its maximum, with a random sign.
    // Shorter steps would cost as much and contribute little to mixing.
    double u = 2 * random.nextDouble() - 1;
    double amount =
        (u + Math.copySign(1, u)) * Math.min(spreads[i], spreads[j]) * Math.exp(lengths.log(i, j));
    boolean accepted =
        tally.count(-roomI < amount && amount < roomJ && sweep.transfer(i, j, amount, random));
    if (tuning) {
      lengths.nudge(i, j, (accepted ? 1 : 0) - Tuning.STRIDE_ACCEPTANCE);
    }
  }

  /** Sets each component's standard deviation and floor from {@code moments}. */
  void learn(SimplexMoments moments) {
    for (int i = 0; i < spreads.length; i++) {
      spreads[i] = Math.sqrt(moments.variance(i));
      logGaps[i] = spreads[i] > 0 ? moments.logGap(i) : Double.POSITIVE_INFINITY;
      floors[i] = spreads[i] > 0 ? spreads[i] * (suffice(i) ? 1e-4 : 0.1) : 1;
    }
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(spreads);
    archive.exchange(floors);
    archive.exchange(logGaps);
    lengths.exchange(archive);
  }
}
