package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * How many units of each move a step makes. Warm-up tries them, and gives the work to those that
 * earn the most for it; then the schedule is frozen. It never looks at the state, so it cannot bias
 * the chain.
 *
 * <p>The first move is the baseline: one that needs no fit, and works anywhere. It always keeps a
 * share of the work. A move that has a {@linkplain Move#leastCost least cost} is tried only where
 * the others have proved slow.
 */
public final class Schedule<S> {
  /** What a step should earn. It leaves successive draws a correlation of about 0.2. */
  private static final double GOAL = 1.6;

  /**
   * A step under this share of the allowance is so quick that nobody would notice a gain. No costly
   * move is tried for it, whose code would take longer to compile.
   */
  private static final double QUICK = 0.25;

  /**
   * Costly moves wait for a window of so many steps or so much work, by when the cheap ones have
   * fits.
   */
  private static final double PATIENT_STEPS = 40;

  private static final double PATIENT_WORK = 3e5;

  private static final int[] NONE = {};

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private static final double BASELINE_SHARE = 0.15;
  private static final double NEGLIGIBLE_SHARE = 0.04;

  /**
   * In warm-up, the moves that do not pay share this much of the work, and each has at most the
   * second.
   */
  private static final double TRIALS_SHARE = 0.3;

  private static final double TRIAL_SHARE = 0.08;

  /**
   * A move that is worth less than this beside the others has only that share, however few its
   * units.
   */
  private static final double HOPELESS = 0.2;

  /** The units of a move in a window that give a rough estimate, and those of a first trial. */
  private static final double LEAST_TRIAL = 6;

  /** A first trial that proves costly is cut down to this share of what the baseline costs. */
  private static final double FIRST_TRIAL_SHARE = 0.3;

  private static final double FIRST_TRIAL = 25;

  /**
   * A costly move is tried only if, reaching the goal at its least cost, it would beat the others
   * by this much.
   */
  private static final double PROMISE = 3;

  /**
   * A costly move's trial ends if a perfect move of its real cost would be this much slower than
   * they are.
   */
  private static final double NO_PROMISE = 2;

  /** Costly moves start their trials together if their least costs are within this factor. */
  private static final double SAME_STAGE = 2.5;

  /**
   * A costly move that has this share of the work is made once a step, if the goal is then in
   * sight.
   */
  private static final double MAIN_SHARE = 0.5;

  /** The goal is in sight of a step that earns this share of it. */
  private static final double IN_SIGHT = 0.2;

  /**
   * The units of a turn may only go over the same ground, so a rate is not trusted beyond this
   * multiple of the last.
   */
  private static final double MOST_GROWTH = 3;

  /**
   * A step that would earn less than this share of the goal is made longer: the default number of
   * draws would else not converge.
   */
  private static final double SLOW = 0.125;

  /** It is made at most so many times as long, so that a hopeless run still ends. */
  private static final double MOST_LENGTHENING = 5;

  private final List<Move<S>> moves;
  private final Function<S, double[]> features;
  private final double[] weights;
  private final ToDoubleFunction<Position<S>> meter;
  private final int baselineUnits;
  private final double allowance;
  private final double[] rates;
  private final Map<Integer, int[]> disregarded = new HashMap<>();

  /**
   * Where the step stands in a sequence that fills (0, 1) evenly. It rounds the rates to whole
   * units.
   */
  private double phase;

  private @Nullable SquaredJumps jumps;
  private double work = Double.POSITIVE_INFINITY;

  /** What the slower features earn from a unit of work; infinite until that is known. */
  private double slowRate = Double.POSITIVE_INFINITY;

  private int stepsInWindow;

  /**
   * Starts with {@code baselineUnits} of the first move, and no others. A step may cost as much as
   * those, or the {@code allowance} if that is more.
   *
   * @param features the numbers whose mixing counts, each fairly light in its tails
   * @param weights how much each of them counts
   * @param meter reads the work done so far
   */
  public Schedule(
      List<Move<S>> moves,
      int baselineUnits,
      double allowance,
      Function<S, double[]> features,
      double[] weights,
      ToDoubleFunction<Position<S>> meter) {
    this.meter = meter;
    this.moves = moves;
    this.features = features;
    this.weights = weights;
    this.baselineUnits = baselineUnits;
    this.allowance = allowance;
    this.rates = new double[moves.size()];
    rates[0] = baselineUnits;
  }

  /**
   * Gives {@code move} no credit for some features. It drags them along with others, which looks
   * like mixing but leaves what is their own as it was.
   */
  public void disregard(int move, int[] dragged) {
    disregarded.put(move, dragged);
  }

  /** Takes one step. Moves that are made less than once a step take turns, and none waits long. */
  public void step(Position<S> position, UniformRandomProvider random) {
    stepsInWindow++;
    phase += GOLDEN - (int) (phase + GOLDEN);
    double owed = phase;
    double[] before = null;
    for (int t = 0; t < rates.length; t++) {
      owed += rates[t];
      int units = (int) owed;
      owed -= units;
      if (units > 0 && jumps == null) {
        moves.get(t).steps(units, position, random);
      } else if (units > 0 && jumps != null) {
        before = before == null ? features.apply(position.state()) : before;
        double spent = meter.applyAsDouble(position);
        moves.get(t).steps(units, position, random);
        double[] after = features.apply(position.state());
        for (int f : disregarded.getOrDefault(t, NONE)) {
          before[f] = after[f];
        }
        // A costly move that found nothing to do would else look all but free.
        double least = units * moves.get(t).leastCost() / 2;
        jumps.add(t, units, before, after, Math.max(least, meter.applyAsDouble(position) - spent));
        before = after;
        if (t > 0 && allowance > 0 && !jumps.isKnown(t)) {
          cutTrial(t, jumps.costSoFar(t), jumps.isKnown(0) ? jumps.cost[0] : jumps.costSoFar(0));
        }
      }
    }
    if (jumps != null && allowance > 0) {
      jumps.endStep(before == null ? features.apply(position.state()) : before);
    }
  }

  /**
   * Cuts down a first trial that proves costly; and ends it, if a perfect move of that cost would
   * not pay.
   */
  private void cutTrial(int t, double cost, double ofBaseline) {
    if (moves.get(t).leastCost() == 0) {
      rates[t] =
          cost * rates[t] > FIRST_TRIAL_SHARE * ofBaseline
              ? FIRST_TRIAL_SHARE * ofBaseline / cost
              : rates[t];
    } else if (cost > NO_PROMISE * GOAL / slowRate) {
      rates[t] = 0;
    }
  }

  /** Whether the move of this number is made at all. */
  public boolean makes(int move) {
    return rates[move] > 0;
  }

  /** Returns the work of a step, in evaluations; infinite while the baseline does it all. */
  public double work() {
    return work;
  }

  /** Ends a window of warm-up, after the moves' fits have been made anew. */
  public void retune(boolean last) {
    for (Move<S> move : moves) {
      move.retune(last);
    }
    double nextWindow = 1.5 * Math.max(1, stepsInWindow);
    stepsInWindow = 0;
    if (jumps != null) {
      jumps.endWindow(nextWindow);
      if (jumps.isKnown(0)) {
        plan(jumps, last, nextWindow);
      }
    }
    startTrials(last, nextWindow);
    jumps = last ? null : jumps;
  }

  /** Costly moves wait until the cheap ones are known, and the costliest until the others are. */
  private void startTrials(boolean last, double nextWindow) {
    double cheapest = Double.POSITIVE_INFINITY;
    for (int t = 1; t < rates.length; t++) {
      if (isUntried(t)) {
        cheapest = Math.min(cheapest, moves.get(t).leastCost());
      }
    }
    boolean waits =
        nextWindow < PATIENT_STEPS && (jumps == null || nextWindow * jumps.cost[0] < PATIENT_WORK);
    for (int t = 1; t < rates.length; t++) {
      double least = moves.get(t).leastCost();
      if (!moves.get(t).isReady()) {
        rates[t] = 0;
      } else if (isUntried(t)) {
        boolean due =
            least == 0
                || (!waits
                    && least <= SAME_STAGE * cheapest
                    && GOAL / slowRate > Math.max(PROMISE * least, QUICK * allowance));
        rates[t] = last || !due ? 0 : least == 0 ? 1 : Math.min(1, FIRST_TRIAL / nextWindow);
        jumps = jumps == null ? new SquaredJumps(rates.length, weights.length) : jumps;
      }
    }
  }

  private boolean isUntried(int t) {
    return moves.get(t).isReady() && (jumps == null || !jumps.isKnown(t));
  }

  private void plan(SquaredJumps known, boolean last, double nextWindow) {
    boolean[] open = new boolean[rates.length];

    int count = 0;
    for (int t = 0; t < open.length; t++) {
      open[t] = known.isKnown(t) && moves.get(t).isReady();
      count += open[t] ? 1 : 0;
    }
    double[] shares = Budget.shares(known, open, weights);
    if (allowance == 0 && !Budget.beatsBaseline(known, shares, weights)) {
      Arrays.fill(shares, 0);
      shares[0] = 1;
    }
    shares[0] = Math.max(shares[0], BASELINE_SHARE);
    for (int t = 1; t < open.length; t++) {
      shares[t] = shares[t] < NEGLIGIBLE_SHARE ? 0 : shares[t];
    }
    shares = Budget.normalised(shares);
    slowRate = Budget.slowRate(known, shares, weights);
    work = Math.min(GOAL / slowRate, mostWork(known, shares));
    if (!last && allowance > 0) {
      // The fits need some hundred independent draws, not a thousand; and what a turn earns can be
      // measured only while it leaves some correlation.
      work = Math.min(work, GOAL / 2 / slowRate);
    }
    double[] values = Budget.values(known, shares, weights);
    double busiest = 0;
    for (int t = 0; t < open.length; t++) {
      double share =
          last ? shares[t] : Math.max(shares[t], Math.min(TRIAL_SHARE, TRIALS_SHARE / count));
      double most = allowance > 0 ? MOST_GROWTH * Math.max(1, rates[t]) : Double.POSITIVE_INFINITY;
      rates[t] = open[t] ? Math.min(most, work * share / known.cost[t]) : 0;
      busiest = Math.max(busiest, rates[t]);
    }
    for (int t = 0; t < rates.length; t++) {
      // A step that might do nothing would waste a draw.
      rates[t] /=
          (last || allowance == 0 || work < allowance * busiest) && busiest < 1 ? busiest : 1;
      if (open[t]
          && !last
          && (t == 0 || allowance == 0 || (values[t] > HOPELESS && moves.get(t).leastCost() > 0))) {
        rates[t] = Math.max(rates[t], Math.min(LEAST_TRIAL / nextWindow, work / known.cost[t]));
      }
    }
    if (last && allowance > 0 && work * slowRate > IN_SIGHT * GOAL) {
      Budget.round(known, rates, weights, GOAL, allowance);
    }
  }

  private double mostWork(SquaredJumps known, double[] shares) {
    // More of the baseline alone would only thin the chain.
    double most = Math.max(baselineUnits * known.cost[0], shares[0] < 1 ? allowance : 0);
    if (allowance > 0 && shares[0] < 1) {
      most = Math.min(MOST_LENGTHENING * most, Math.max(most, SLOW * GOAL / slowRate));
    }
    for (int t = 1; t < shares.length; t++) {
      double once = known.cost[t] / shares[t];
      if (shares[t] >= MAIN_SHARE
          && moves.get(t).leastCost() > 0
          && once * slowRate > IN_SIGHT * GOAL) {
        most = Math.max(most, once);
      }
    }
    return most;
  }

  /** Returns the live counts of all moves. */
  public List<Tally> tallies() {
    return CombinedMove.inTurn(moves).tallies();
  }

  /** Saves or restores the schedule and its moves. */
  public void exchange(Archive archive) {
    archive.exchange(rates);
    phase = archive.exchange(phase);
    work = archive.exchange(work);
    slowRate = archive.exchange(slowRate);
    stepsInWindow = archive.exchange(stepsInWindow);
    if (archive.exchange(jumps != null)) {
      jumps = jumps == null ? new SquaredJumps(rates.length, weights.length) : jumps;
      jumps.exchange(archive);
    }
    moves.forEach(move -> move.exchange(archive));
  }
}
