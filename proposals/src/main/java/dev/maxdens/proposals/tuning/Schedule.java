package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * How many units of each move a step makes. Warm-up tries them all, and gives the work to those
 * that earn the most for it; then the schedule is frozen. It never looks at the state, so it cannot
 * bias the chain.
 *
 * <p>The first move is the baseline: one that needs no fit, and works anywhere. It always keeps a
 * share of the work, and a step never costs much more than the baseline alone would.
 */
public final class Schedule<S> {
  /** What a step should earn. It leaves successive draws a correlation of about 0.2. */
  private static final double GOAL = 1.6;

  private static final double BASELINE_SHARE = 0.15;
  private static final double TRIAL_SHARE = 0.08;
  private static final double LEAST_TRIAL_RATE = 0.1;
  private static final double NEGLIGIBLE_SHARE = 0.04;

  private final List<Move<S>> moves;
  private final Function<S, double[]> features;
  private final ToDoubleFunction<Position<S>> meter;
  private final int featureCount;
  private final int baselineUnits;
  private final double[] rates;
  private @Nullable Earnings earnings;
  private double work = Double.POSITIVE_INFINITY;

  /**
   * Starts with {@code baselineUnits} of the first move, and no others.
   *
   * @param features the numbers whose mixing counts, each fairly light in its tails
   * @param meter reads the work done so far
   */
  public Schedule(
      List<Move<S>> moves,
      int baselineUnits,
      int featureCount,
      Function<S, double[]> features,
      ToDoubleFunction<Position<S>> meter) {
    this.meter = meter;
    this.moves = moves;
    this.features = features;
    this.featureCount = featureCount;
    this.baselineUnits = baselineUnits;
    this.rates = new double[moves.size()];
    rates[0] = baselineUnits;
  }

  /** Takes one step. */
  public void step(Position<S> position, UniformRandomProvider random) {
    double[] before = null;
    for (int t = 0; t < rates.length; t++) {
      int units = units(rates[t], random);
      if (earnings == null) {
        if (units > 0) {
          moves.get(t).steps(units, position, random);
        }
        continue;
      }
      for (int unit = 0; unit < units; unit++) {
        before = before == null ? features.apply(position.state()) : before;
        double spent = meter.applyAsDouble(position);
        moves.get(t).steps(1, position, random);
        double[] after = features.apply(position.state());
        earnings.add(t, before, after, meter.applyAsDouble(position) - spent);
        before = after;
      }
    }
  }

  /** Returns {@code rate} rounded at random, so that it is right on average. */
  public static int units(double rate, UniformRandomProvider random) {
    int whole = (int) rate;
    return rate > whole && random.nextDouble() < rate - whole ? whole + 1 : whole;
  }

  /** Returns the work of a step, in evaluations; infinite while the baseline does it all. */
  public double work() {
    return work;
  }

  /** Ends a window of warm-up, after the moves' fits have been made anew. */
  public void retune(boolean last) {
    moves.forEach(move -> move.retune(last));
    if (earnings != null) {
      earnings.endWindow();
      if (earnings.isKnown(0)) {
        plan(earnings, last);
      }
    }
    for (int t = 1; t < rates.length; t++) {
      if (!moves.get(t).isReady()) {
        rates[t] = 0;
      } else if (earnings == null || !earnings.isKnown(t)) {
        rates[t] = last ? 0 : 1;
        earnings = earnings == null ? new Earnings(rates.length, featureCount) : earnings;
      }
    }
    earnings = last ? null : earnings;
  }

  private void plan(Earnings known, boolean last) {
    boolean[] open = new boolean[rates.length];
    for (int t = 0; t < open.length; t++) {
      open[t] = known.isKnown(t) && moves.get(t).isReady();
    }
    double[] shares = Budget.shares(known, open);

    for (int t = 0; t < open.length; t++) {
      if (t == 0) {
        shares[t] = Math.max(shares[t], BASELINE_SHARE);
      } else if (open[t] && !last) {
        shares[t] = Math.max(shares[t], TRIAL_SHARE);
      } else if (shares[t] < NEGLIGIBLE_SHARE) {
        shares[t] = 0;
      }
    }
    work =
        Math.min(
            GOAL / Budget.slowRate(known, Budget.normalised(shares)),
            baselineUnits * known.cost[0]);
    Arrays.setAll(rates, t -> open[t] ? work * shares[t] / known.cost[t] : 0);
    // A step that might do nothing would waste a draw.
    double busiest = Arrays.stream(rates).max().orElseThrow();
    for (int t = 0; t < rates.length; t++) {
      rates[t] /= Math.min(1, busiest);
      if (open[t] && !last) {
        rates[t] = Math.max(rates[t], Math.min(LEAST_TRIAL_RATE, work / known.cost[t]));
      }
    }
  }

  /** Returns the live counts of all moves. */
  public List<Tally> tallies() {
    return moves.stream().flatMap(move -> move.tallies().stream()).toList();
  }

  /** Saves or restores the schedule and its moves. */
  public void exchange(Archive archive) {
    archive.exchange(rates);
    work = archive.exchange(work);
    if (archive.exchange(earnings != null)) {
      earnings = earnings == null ? new Earnings(rates.length, featureCount) : earnings;
      earnings.exchange(archive);
    }
    moves.forEach(move -> move.exchange(archive));
  }
}
