package dev.maxdens.proposals.simplex;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.math.Logs;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A sequence of Metropolis–Hastings updates of pairs of components, starting from one position.
 * Each update preserves the total t = xᵢ + xⱼ. The Jacobian of the change of variables to t and the
 * share xᵢ / t is t, which cancels.
 */
final class PairSweep {
  /**
   * The number of perturbations with which {@link #finish} measures the rounding error of the log
   * density, and also the multiple of that error which it tolerates.
   */
  private static final int ROUNDINGS = 32;

  private final Position<Simplex> position;
  private final PairTarget.Tracker tracker;
  private final double[] logs;
  private final double[] values;
  private final double cost;
  private double logDensity;
  private double largestLogDensity;

  PairSweep(Position<Simplex> position) {
    this.position = position;
    this.tracker =
        position.target() instanceof PairTarget target
            ? target.track(position.state())
            : new FullEvaluation(position);
    this.logs = position.state().logs();
    this.values = position.state().values();
    this.cost = position.pairCost(logs.length);
    this.logDensity = position.logDensity();
    this.largestLogDensity = Math.abs(logDensity);
  }

  /** Returns a component other than {@code i}, each with the same chance. */
  static int anyOther(int i, int size, UniformRandomProvider random) {
    int j = random.nextInt(size - 1);
    return j < i ? j : j + 1;
  }

  double value(int i) {
    return values[i];
  }

  /** Returns i's share of the total of components i and j. */
  Probability share(int i, int j) {
    return Probability.ofLogit(logs[i] - logs[j]);
  }

  /** Returns the log of that total, given the share. */
  double logTotal(int i, int j, Probability share) {
    return Math.max(logs[i], logs[j]) - Math.max(share.log(), share.logComplement());
  }

  /**
   * Proposes a new share from {@code factory}, given the current share {@code from}, and returns
   * whether it was accepted.
   */
  boolean split(
      int i,
      int j,
      Probability from,
      ProposalFactory<Probability> factory,
      UniformRandomProvider random) {
    Proposal<Probability> forward = factory.at(from);
    if (forward == null) {
      return false;
    }
    Probability to = forward.sample(random);
    double logTotal = logTotal(i, j, from);
    double total = values[i] + values[j];
    return offer(
        i,
        logTotal + to.log(),
        total * to.value(),
        j,
        logTotal + to.logComplement(),
        total * to.complement().value(),
        MetropolisHastings.logHastings(from, forward, to, factory.at(to)),
        random);
  }

  /**
   * Proposes moving {@code amount} from component j to component i. The amount must have been drawn
   * from a distribution that is symmetric about zero.
   */
  boolean transfer(int i, int j, double amount, UniformRandomProvider random) {
    return offer(
        i,
        logs[i] + Logs.log1p(amount / values[i]),
        values[i] + amount,
        j,
        logs[j] + Logs.log1p(-amount / values[j]),
        values[j] - amount,
        0,
        random);
  }

  private boolean offer(
      int i,
      double logI,
      double valueI,
      int j,
      double logJ,
      double valueJ,
      double logHastings,
      UniformRandomProvider random) {
    // Compute the difference from the smaller component, where it suffers less rounding error.
    double transfer = values[i] < values[j] ? valueI - values[i] : values[j] - valueJ;
    double needed = MetropolisHastings.hurdle(random) - logHastings;
    if (!(tracker instanceof FullEvaluation)) {
      position.ledger().countShortcut(cost);
    }
    double change;
    try {
      change = tracker.propose(i, logI, j, logJ, transfer, needed);
    } catch (RuntimeException e) {
      throw position.blame(candidate(i, logI, j, logJ), e);
    }
    if (!(change < Double.POSITIVE_INFINITY)) {
      change = position.rejectInvalid(candidate(i, logI, j, logJ), change);
    }
    if (!(change > needed)) {
      return false;
    }
    tracker.accept();
    logs[i] = logI;
    logs[j] = logJ;
    values[i] = valueI;
    values[j] = valueJ;
    logDensity += change;
    largestLogDensity = Math.max(largestLogDensity, Math.abs(logDensity));
    return true;
  }

  private Simplex candidate(int i, double logI, int j, double logJ) {
    return Simplex.ofLogs(logs).withSplit(i, j, Probability.ofLogit(logI - logJ));
  }

  /**
   * Moves the position to the sweep's final state, and checks the incrementally updated log density
   * against a full evaluation.
   */
  void finish() {
    Simplex state = Simplex.ofLogs(logs);
    double recomputed = position.evaluate(state);
    if (recomputed == Double.NEGATIVE_INFINITY && tracker instanceof FullEvaluation) {
      return; // The state was on the boundary of the support, and normalising moved it outside.
    }
    double gap = Math.abs(recomputed - logDensity);
    if (!(gap <= 1e-4 + 1e-9 * largestLogDensity || gap <= ROUNDINGS * rounding(recomputed))) {
      throw position.blame(
          state,
          new IllegalStateException(
              "pair moves brought the log density to "
                  + logDensity
                  + ", but a full evaluation gives "
                  + recomputed
                  + "; a tracker must agree with its target, and a target must depend on the state alone"));
    }
    position.moveTo(state, recomputed);
  }

  /**
   * Returns the largest change in the log density when the components' logs are perturbed in their
   * last digits. It can be substantial when shape parameters are huge.
   */
  private double rounding(double recomputed) {
    double most = 0;
    for (int i = 0; i < ROUNDINGS; i++) {
      double[] nudged = logs.clone();
      nudged[i % logs.length] *= 1 + (i + 1) * Math.ulp(1.0);
      double change = Math.abs(position.evaluate(Simplex.ofLogs(nudged)) - recomputed);
      most = Double.isFinite(change) ? Math.max(most, change) : most;
    }
    return most;
  }
}
