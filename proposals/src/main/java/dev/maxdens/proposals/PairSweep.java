package dev.maxdens.proposals;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A run of pair moves from one position. Each keeps t = xᵢ + xⱼ and proposes the share xᵢ / t. The
 * Jacobian of that change of variables is t, which cancels.
 */
final class PairSweep {
  private final Position<Simplex> position;
  private final PairTarget.Tracker tracker;
  private final double[] logs;
  private double logDensity;
  private double largestLogDensity;

  // The pair in hand.
  private int first;
  private int second;
  private double logTotal;

  PairSweep(Position<Simplex> position) {
    this.position = position;
    this.tracker =
        position.target() instanceof PairTarget target
            ? target.track(position.state())
            : new FullEvaluation(position);
    this.logs = position.state().logs();
    this.logDensity = position.logDensity();
    this.largestLogDensity = Math.abs(logDensity);
  }

  /** Returns a component other than {@code i}, each with the same chance. */
  static int anyOther(int i, int size, UniformRandomProvider random) {
    int j = random.nextInt(size - 1);
    return j < i ? j : j + 1;
  }

  /** Takes up components i and j, and returns i's share of their total. */
  Probability choose(int i, int j) {
    Probability share = Probability.ofLogit(logs[i] - logs[j]);
    first = i;
    second = j;
    logTotal = Math.max(logs[i], logs[j]) - Math.max(share.log(), share.logComplement());
    return share;
  }

  /** Returns the log of the total of the pair in hand, which no split changes. */
  double logTotal() {
    return logTotal;
  }

  /** Tries a new split of the pair in hand, and returns whether it was accepted. */
  boolean split(
      Probability from, ProposalFactory<Probability> factory, UniformRandomProvider random) {
    Proposal<Probability> forward = factory.at(from);
    if (forward == null) {
      return false;
    }
    Probability to = forward.sample(random);
    double logHastings = MetropolisHastings.logHastings(from, forward, to, factory.at(to));
    double logFirst = logTotal + to.log();
    double logSecond = logTotal + to.logComplement();
    // Subtract on the side where the shares are small, and so are exact.
    double gain =
        from.value() < 0.5
            ? to.value() - from.value()
            : from.complement().value() - to.complement().value();
    double change = price(to, logFirst, logSecond, Math.exp(logTotal) * gain);
    if (!MetropolisHastings.accepts(change + logHastings, random)) {
      return false;
    }
    tracker.accept();
    logs[first] = logFirst;
    logs[second] = logSecond;
    logDensity += change;
    largestLogDensity = Math.max(largestLogDensity, Math.abs(logDensity));
    return true;
  }

  private double price(Probability share, double logFirst, double logSecond, double transfer) {
    try {
      double change = tracker.propose(first, logFirst, second, logSecond, transfer);
      return change < Double.POSITIVE_INFINITY
          ? change
          : position.rejectInvalid(candidate(share), change);
    } catch (RuntimeException e) {
      throw position.blame(candidate(share), e);
    }
  }

  private Simplex candidate(Probability share) {
    return Simplex.ofLogs(logs).withSplit(first, second, share);
  }

  /** Moves the position to where the sweep has come, and audits the running log density. */
  void finish() {
    Simplex state = Simplex.ofLogs(logs);
    double recomputed = position.evaluate(state);
    if (recomputed == Double.NEGATIVE_INFINITY && tracker instanceof FullEvaluation) {
      return; // The chain stood on the very edge of the support, and normalising tipped it over.
    }
    if (!(Math.abs(recomputed - logDensity) <= 1e-4 + 1e-9 * largestLogDensity)) {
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

  /** Prices a pair move for a target that offers no shortcut. */
  private static final class FullEvaluation implements PairTarget.Tracker {
    private final Position<Simplex> position;
    private Simplex current;
    private Simplex proposed;
    private double currentLogDensity;
    private double proposedLogDensity;

    FullEvaluation(Position<Simplex> position) {
      this.position = position;
      this.current = position.state();
      this.proposed = current;
      this.currentLogDensity = position.logDensity();
    }

    @Override
    public double propose(int i, double logI, int j, double logJ, double transfer) {
      proposed = current.withSplit(i, j, Probability.ofLogit(logI - logJ));
      proposedLogDensity = position.evaluate(proposed);
      return proposedLogDensity - currentLogDensity;
    }

    @Override
    public void accept() {
      current = proposed;
      currentLogDensity = proposedLogDensity;
    }
  }
}
