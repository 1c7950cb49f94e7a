package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
 * positive {@linkplain Move#leastCost least cost}; it is tried only if the other moves have proved
 * to mix slowly.
 */
public final class Schedule<S> extends AdaptiveMove<S> {
  /**
   * The target jump distance of one step. It gives successive draws an autocorrelation of
   * exp(−1.6), which is about 0.2.
   */
  private static final double GOAL = 1.6;

  /**
   * No costly move is tried if a step can reach the {@link #GOAL} within this fraction of the
   * allowance. Such a step is so quick that nobody would notice a gain, and the costly move's code
   * would take longer to compile than it saved.
   */
  private static final double QUICK = 0.25;

  /**
   * Costly moves are not tried until a warm-up window has this many steps, or the baseline's work
   * in it reaches {@link #PATIENT_WORK}. By then the cheap moves have fitted their proposals.
   */
  private static final double PATIENT_STEPS = 40;

  private static final double PATIENT_WORK = 3e5;

  private static final int[] NONE = {};

  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The least share of the work that the baseline is given, before the shares are renormalised. */
  private static final double BASELINE_SHARE = 0.15;

  /** Any other move is dropped if its optimal share of the work is below this. */
  private static final double NEGLIGIBLE_SHARE = 0.04;

  /**
   * During warm-up even inefficient moves keep a trial share of the work, so that they are still
   * measured. The trial shares add up to at most this, and each is at most {@link #TRIAL_SHARE}.
   */
  private static final double TRIALS_SHARE = 0.3;

  private static final double TRIAL_SHARE = 0.08;

  /**
   * A costly move whose {@linkplain Budget#values marginal value} is no more than this is not
   * guaranteed {@link #LEAST_TRIAL} units in a window. It keeps only its share of the work, however
   * few units that allows.
   */
  private static final double HOPELESS = 0.2;

  /** The number of units of a move in one window that gives a rough estimate of its efficiency. */
  private static final double LEAST_TRIAL = 6;

  /**
   * During its first trial, the work that a cheap move takes in a step is limited to this fraction
   * of the cost of one unit of the baseline.
   */
  private static final double FIRST_TRIAL_SHARE = 0.3;

  /** The number of units in the first trial of a costly move, made at most once a step. */
  private static final double FIRST_TRIAL = 25;

  /**
   * A costly move is tried only if, in the best case, it would be this many times as efficient as
   * the current schedule. The best case is that one unit reaches the {@link #GOAL} at the move's
   * least cost.
   */
  private static final double PROMISE = 3;

  /**
   * The trial of a costly move is abandoned if one unit proves to cost more than this multiple of
   * the work that the current schedule needs to reach the {@link #GOAL}. Even a perfect move would
   * then be the slower choice.
   */
  private static final double NO_PROMISE = 2;

  /** Costly moves start their trials together if their least costs are within this factor. */
  private static final double SAME_STAGE = 2.5;

  /**
   * If a costly move has at least this share of the work, the limit on a step's work is raised so
   * that the move can be applied once a step, provided that such a step comes {@linkplain #IN_SIGHT
   * close enough} to the goal.
   */
  private static final double MAIN_SHARE = 0.5;

  /**
   * A step counts as close to the {@link #GOAL} if its jump distance exceeds this fraction of it.
   */
  private static final double IN_SIGHT = 0.2;

  /**
   * The largest factor by which a move's units per step may grow from one window to the next.
   * Consecutive units may only retrace each other, so an efficiency measured on a few units cannot
   * be extrapolated to many.
   */
  private static final double MOST_GROWTH = 3;

  /**
   * If a step's jump distance would be below this fraction of the {@link #GOAL}, the step is given
   * more work. Otherwise a run with the default number of draws would not converge.
   */
  private static final double SLOW = 0.125;

  /**
   * The largest factor by which {@link #SLOW} may increase a step's work, so that a run that mixes
   * hopelessly still ends.
   */
  private static final double MOST_LENGTHENING = 5;

  private final List<Move<S>> moves;
  private final Function<S, double[]> features;
  private final double[] weights;
  private final ToDoubleFunction<Position<S>> meter;
  private final int baselineUnits;
  private final double allowance;

  /** The mean number of units of each move in a step, which need not be an integer. */
  private final double[] rates;

  private final Map<Integer, int[]> disregarded = new HashMap<>();

  /**
   * The current point of a low-discrepancy (golden ratio) sequence on (0, 1). It is the offset with
   * which the rates are rounded to integers in each step.
   */
  private double phase;

  private @Nullable SquaredJumps jumps;
  private double work = Double.POSITIVE_INFINITY;

  /**
   * The jump distance per unit of work of the slowest-mixing features (see {@link
   * Budget#slowRate}); infinite until it has been measured.
   */
  private double slowRate = Double.POSITIVE_INFINITY;

  private int stepsInWindow;

  /**
   * Creates a schedule that at first applies only the baseline, {@code baselineUnits} times a step.
   * After adaptation a step may normally cost as much as those units, or the {@code allowance} if
   * that is more.
   *
   * @param allowance the work that a step may take even if the baseline costs less; 0 also selects
   *     a simpler mode, in which the other moves are kept only if they clearly beat the baseline
   *     alone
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
    this.moves = moves;
    moves.forEach(this::include);
    this.features = features;
    this.weights = weights;
    this.baselineUnits = baselineUnits;
    this.allowance = allowance;
    this.rates = new double[moves.size()];
    rates[0] = baselineUnits;
  }

  /**
   * Ignores the jumps that {@code move} makes in the features {@code dragged}. The move only
   * transports those along with other parameters, which looks like mixing but leaves their
   * standardised residuals unchanged.
   */
  public void disregard(int move, int[] dragged) {
    disregarded.put(move, dragged);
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
        for (int f : disregarded.getOrDefault(t, NONE)) {
          before[f] = after[f];
        }
        // Charge at least half the declared least cost. Otherwise a costly move that found nothing
        // to do would appear to cost almost nothing.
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
   * Limits the first trial of move t once its {@code cost} per unit has been measured. A cheap move
   * that proves expensive has its rate reduced. A costly move is stopped if even a perfect move of
   * that cost would be less efficient than the current schedule.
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

  @Override
  public boolean mayDiverge() {
    return IntStream.range(0, rates.length)
        .anyMatch(t -> rates[t] > 0 && moves.get(t).mayDiverge());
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
    return moves.stream().flatMap(move -> move.incidents().stream()).toList();
  }

  /**
   * Returns the planned work of a step, in evaluations. It is infinite until the work has first
   * been divided among the moves; until then the schedule relies on the baseline.
   */
  public double work() {
    return work;
  }

  /**
   * Ends a window of warm-up and updates the rates. Call it after the moves' proposals have been
   * refitted.
   */
  @Override
  public void retune(boolean last) {
    super.retune(last);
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

  /**
   * Starts the trials of moves that have not yet been measured, in order of cost: costly moves wait
   * until the cheap ones have been measured, and the costliest until the other costly ones have.
   */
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

  /**
   * Sets the rates from the measurements so far: divides the work among the moves, chooses the
   * total work of a step, and converts each move's share into units per step.
   */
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
      // Aim for only half the goal during warm-up. Fitting the proposals needs about a hundred
      // independent draws, not a thousand, and a jump distance can be measured only while some
      // autocorrelation remains.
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
      // Scale the rates up so that some move is applied in every step, since a step that did
      // nothing would waste a draw.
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

  /** Returns the upper limit on the work of one step. */
  private double mostWork(SquaredJumps known, double[] shares) {
    // If only the baseline is used, the allowance does not apply: more units would merely thin the
    // chain.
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

  @Override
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
    super.exchange(archive);
  }
}
