package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Decides how often each of several moves is applied in one step (iteration) of the chain. Warm-up
 * tries the moves, and gives the computing effort to those with the largest expected squared jump
 * per evaluation; the schedule is then frozen. The choice of move never depends on the current
 * state, so it cannot bias the chain.
 *
 * <p>This package uses the following terms.
 *
 * <ul>
 *   <li>A <em>unit</em> is one application of a move.
 *   <li><em>Work</em> is computing cost, counted in evaluations of the density or of its terms.
 *   <li>A <em>feature</em> is a scalar function of the state whose mixing is monitored.
 *   <li>The <em>jump distance</em> of a feature is its expected squared jump, expressed as minus
 *       the log of its lag-one autocorrelation so that it adds over moves (see {@link
 *       SquaredJumps}).
 * </ul>
 *
 * <p>The first move is the <em>baseline</em>: it needs no fitted approximation and works for any
 * target, and it always keeps a share of the work. A <em>costly</em> move is one that declares a
 * positive {@linkplain Move#leastCost least cost}. One rule decides what else is tried in warm-up;
 * see {@link #isPromising}. After warm-up, a move whose best share is negligible is dropped.
 */
public final class Schedule<S> extends AdaptiveMove<S> {

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final List<Move<S>> moves;
  private final Function<S, double[]> features;
  private final double[] weights;
  private final ToDoubleFunction<Position<S>> meter;
  private final int baselineUnits;
  private final double allowance;

  /** The mean number of units of each move in a step, which need not be an integer. */
  private final double[] rates;

  /**
   * The current point of a low-discrepancy (golden ratio) sequence on (0, 1). It is the offset with
   * which the rates are rounded to integers in each step.
   */
  private double phase;

  /** The measurements. There are none until a second move is ready, or after warm-up. */
  private @Nullable SquaredJumps jumps;

  private double work = Double.POSITIVE_INFINITY;
  private int stepsInWindow;

  /**
   * Whether the last window showed that each move need be made only about once a step, and that
   * none awaits a trial. A better fit could then not make a step cheaper.
   */
  private boolean tuned;

  /**
   * Creates a schedule that at first applies only the baseline, {@code baselineUnits} times a step.
   *
   * @param allowance the work that a step may take even if the baseline costs less
   * @param features computes the quantities whose mixing is monitored, each of which should have
   *     fairly light tails
   * @param weights the importance of each feature
   * @param meter returns the total work done so far
   */
  public Schedule(
      List<Move<S>> moves,
      int baselineUnits,
      double allowance,
      Function<S, double[]> features,
      double[] weights,
      ToDoubleFunction<Position<S>> meter) {
    this.meter = meter;
    this.moves = includeAll(moves);
    this.features = features;
    this.weights = weights;
    this.baselineUnits = baselineUnits;
    this.allowance = allowance;
    this.rates = new double[moves.size()];
    rates[0] = baselineUnits;
  }

  /**
   * Takes one step of the chain. Moves with a rate below one unit a step are spread evenly over the
   * steps, so that none goes unused for long.
   */
  @Override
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
        // Charge at least half the declared least cost. Otherwise a costly move that found nothing
        // to do would appear to cost almost nothing.
        double least = units * moves.get(t).leastCost() / 2;
        jumps.add(t, units, before, after, Math.max(least, meter.applyAsDouble(position) - spent));
        before = after;
      }
    }
  }

  @Override
  public boolean isTuned() {
    return tuned;
  }

  @Override
  public boolean mayDiverge() {
    boolean any = false;
    for (int t = 0; t < rates.length; t++) {
      any |= rates[t] > 0 && moves.get(t).mayDiverge();
    }
    return any;
  }

  @Override
  public long divergences() {
    long sum = 0;
    for (Move<S> move : moves) {
      sum += move.divergences();
    }
    return sum;
  }

  @Override
  public List<Incident> incidents() {
    List<Incident> incidents = new ArrayList<>();
    for (Move<S> move : moves) {
      incidents.addAll(move.incidents());
    }
    return incidents;
  }

  /**
   * Returns the planned work of a step, in evaluations. It is infinite until the work has first
   * been divided among the moves; until then the schedule relies on the baseline.
   */
  public double work() {
    return work;
  }

  /** Sets the rates for the next window. Any fits that the moves use must already be up to date. */
  @Override
  public void retune(boolean last) {
    super.retune(last);
    // This assumes that the next window is half as long again. The last window is shorter, so a
    // trial in it is shorter too.
    double trialRate = Math.min(1, Tuning.TRIAL_UNITS / (1.5 * stepsInWindow));

    boolean hasChoice = false;
    for (int t = 1; t < rates.length; t++) {
      hasChoice |= moves.get(t).isReady();
    }
    if (jumps == null && hasChoice) {
      jumps = new SquaredJumps(rates.length, weights.length);
      for (int t = 1; t < rates.length && !last; t++) {
        rates[t] = moves.get(t).leastCost() == 0 ? trialRate : 0;
      }
    } else if (jumps != null) {
      jumps.endWindow();
      if (jumps.isKnown(0)) {
        plan(jumps, last, trialRate);
      }
    }
    for (int t = 1; t < rates.length; t++) {
      rates[t] = moves.get(t).isReady() ? rates[t] : 0;
    }
    jumps = last ? null : jumps;
    stepsInWindow = 0;
  }

  /** Divides the work among the moves, chooses its total, and converts that into their rates. */
  private void plan(SquaredJumps known, boolean last, double trialRate) {
    boolean[] open = new boolean[rates.length];
    for (int t = 0; t < open.length; t++) {
      open[t] = known.isKnown(t) && moves.get(t).isReady();
    }
    double[] shares = Budget.shares(known, open, weights);
    shares[0] = Math.max(shares[0], Tuning.BASELINE_SHARE);
    int main = 0;
    for (int t = 1; t < open.length; t++) {
      shares[t] = shares[t] < Tuning.LEAST_SHARE ? 0 : shares[t];
      main = shares[t] > shares[main] ? t : main;
    }
    shares = Budget.normalised(shares);
    double needed = Tuning.GOAL / Budget.slowRate(known, shares, weights);
    // Warm-up aims for half the goal. Fitting the proposals needs about a hundred independent
    // draws, not a thousand, and a jump distance can be measured only while it is small.
    work = Math.min(last ? needed : needed / 2, mostWork(known, shares, main, needed));
    double[] values = Budget.values(known, shares, weights);
    double busiest = 0;
    boolean easy = true;
    for (int t = 0; t < open.length; t++) {
      double share = last ? shares[t] : Math.max(shares[t], Tuning.LEAST_SHARE);
      // An early estimate of a cost may be far too low, so in warm-up a rate grows by stages.
      double most = last ? Double.POSITIVE_INFINITY : Tuning.UNCERTAINTY * Math.max(1, rates[t]);
      rates[t] = open[t] ? Math.min(most, work * share / known.cost[t]) : 0;
      if (!last && isPromising(t, known, values[t], needed)) {
        rates[t] = Math.max(rates[t], trialRate);
        easy &= open[t];
      }
      easy &=
          shares[t] == 0
              || (needed * shares[t] < Tuning.ABOUT_ONCE * known.cost[t]
                  && !moves.get(t).needsMoreDraws());
      busiest = Math.max(busiest, rates[t]);
    }
    // Where steps are cheap, the rest of warm-up improves a fitted move by more than it costs.
    tuned = easy && (main == 0 || needed > allowance);
    // A step that did nothing would waste a draw, which matters in warm-up only if steps are cheap.
    double scale = busiest < 1 && (last || work < allowance * busiest) ? 1 / busiest : 1;
    for (int t = 0; t < rates.length; t++) {
      rates[t] *= scale;
      // A rate near 1 is rounded to 1, since a second over-relaxed proposal would undo the first.
      rates[t] = last && t > 0 && rates[t] > 0.5 && rates[t] < Tuning.ABOUT_ONCE ? 1 : rates[t];
    }
    guardTails(known, shares, needed, last ? 1 : 0.5);
  }

  /**
   * Raises the rate of each move that {@linkplain Move#guardsTails guards the tails} to {@code
   * rate}, as far as the allowance goes. Squared jumps say little of a tail, in which a fitted
   * proposal may stick for a hundred steps.
   */
  private void guardTails(SquaredJumps known, double[] shares, double needed, double rate) {
    double units = 0;
    for (int t = 1; t < shares.length; t++) {
      units += shares[t] > 0 ? needed * shares[t] / known.cost[t] : 0;
    }
    for (int t = 0; t < rates.length; t++) {
      double least = moves.get(t).leastCost();
      if (moves.get(t).guardsTails(units > Tuning.POOR_FIT)
          && least < allowance
          && (known.isKnown(t) || rate < 1)) {
        rates[t] =
            Math.max(
                rates[t],
                rate
                    * Math.min(1, Tuning.UNCERTAINTY * allowance / Math.max(least, known.cost[t])));
        tuned = false;
      }
    }
  }

  /**
   * Whether move t deserves a trial in the next window. One that has been measured must have a
   * {@linkplain Budget#values marginal value} near that of the moves in use. One that has not been
   * measured is judged by its best case, in which a single unit at its {@linkplain Move#leastCost
   * least cost} reaches the {@link Tuning#GOAL}. That cost must be well below the work now {@code
   * needed} to reach it, and no much cheaper move may still be waiting for its own trial.
   */
  private boolean isPromising(int t, SquaredJumps known, double value, double needed) {
    double least = moves.get(t).leastCost();
    if (!moves.get(t).isReady() || known.isKnown(t)) {
      return moves.get(t).isReady() && (t == 0 || value > 1 / Tuning.UNCERTAINTY);
    }
    for (int other = 0; other < rates.length; other++) {
      Move<S> move = moves.get(other);
      if (!known.isKnown(other)
          && move.isReady()
          && Tuning.UNCERTAINTY * move.leastCost() < least) {
        return false;
      }
    }
    double quick = allowance * Math.max(Tuning.QUICK, (double) Tuning.EARLY_STEPS / stepsInWindow);
    return needed > Tuning.UNCERTAINTY * least && (least == 0 || needed > quick);
  }

  /** Returns the limit on the work of a step, given the {@code main} move, which has most of it. */
  private double mostWork(SquaredJumps known, double[] shares, int main, double needed) {
    double usual = baselineUnits * known.cost[0];
    if (shares[0] > 1 - Tuning.LEAST_SHARE / 2) {
      return usual; // More units of the baseline alone would merely thin the chain.
    }
    usual = Math.max(usual, allowance);
    double most = Math.max(usual, Math.min(Tuning.MOST_LENGTHENING * usual, Tuning.SLOW * needed));
    // A costly main move is made in every step, unless such steps would still mix slowly.
    double once = known.cost[main] / shares[main];
    return moves.get(main).leastCost() > 0 && once > Tuning.SLOW * needed
        ? Math.max(most, once)
        : most;
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(rates);
    phase = archive.exchange(phase);
    work = archive.exchange(work);

    stepsInWindow = archive.exchange(stepsInWindow);
    tuned = archive.exchange(tuned);
    if (archive.exchange(jumps != null)) {
      jumps = jumps == null ? new SquaredJumps(rates.length, weights.length) : jumps;
      jumps.exchange(archive);
    }
    super.exchange(archive);
  }
}
