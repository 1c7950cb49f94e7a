package dev.maxdens.models.moves;

import dev.maxdens.core.Target;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.geometry.Enumeration;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Updates some blocks with the discrete unknowns summed out, and then draws those afresh. The sums
 * often cost far less than an evaluation of the model, so several steps are taken on them alone.
 * The model's own terms are evaluated once, at the end, and a Metropolis test corrects for any
 * error in the sums. This is the surrogate transition method (Liu, 2001), which needs reversible
 * steps.
 */
public final class CollapsedMove extends AdaptiveMove<ChainState> {
  /**
   * The most steps on the sums for each evaluation of the model. So many give a nearly independent
   * draw.
   */
  private static final int MOST_STEPS = 5;

  /** Further steps are taken only while they cost less than this fraction of an evaluation. */
  private static final double SHARE_OF_SUMS = 0.25;

  private final Subspace subspace;
  private final Enumeration enumeration;
  private final Move<double[]> inner;
  private final double leastCost;

  /**
   * Makes the reversible move {@code inner} in the coordinates of {@code subspace}, which
   * transports nothing.
   */
  public CollapsedMove(
      Subspace subspace, Enumeration enumeration, Move<double[]> inner, double leastCost) {
    this.subspace = subspace;
    this.enumeration = enumeration;
    this.inner = include(inner);
    this.leastCost = leastCost;
  }

  /**
   * The marginal density of the blocks. It keeps the table of the point that was evaluated last.
   */
  private final class Marginal implements Target<double[]> {
    final ChainState chain;
    final double[] start;
    Enumeration.Table latest;

    Marginal(ChainState chain) {
      this.chain = chain;
      start = subspace.current(chain);
      latest = enumeration.table(chain);
    }

    @Override
    public double logDensity(double[] point) {
      double sum = subspace.set(chain, start, point);
      if (Double.isFinite(sum)) {
        latest = enumeration.table(chain);
        sum += latest.logMarginal();
      }
      chain.reject();
      return sum;
    }
  }

  /** A position on the marginal density, with the table at its point. */
  private static final class Stop extends Position<double[]> {
    final Marginal marginal;
    Enumeration.Table table;

    Stop(Marginal marginal, Ledger ledger) {
      super(
          marginal,
          marginal.start,
          marginal.latest.logMarginal(),
          ledger,
          any -> marginal.chain.toString());
      this.marginal = marginal;
      table = marginal.latest;
    }

    @Override
    public void moveTo(double[] next, double nextLogDensity) {
      super.moveTo(next, nextLogDensity);
      table = marginal.latest;
    }
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    steps(1, position, random);
  }

  @Override
  public void steps(int count, Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    double affordable = SHARE_OF_SUMS * chain.layout().totalCost() / (1 + enumeration.cost(chain));
    Marginal marginal = new Marginal(chain);
    Enumeration.Table before = marginal.latest;
    if (before.logMarginal() == Double.NEGATIVE_INFINITY) {
      return;
    }
    Stop stop = new Stop(marginal, position.ledger());
    inner.steps(count * (int) Math.max(1, Math.min(affordable, MOST_STEPS)), stop, random);
    if (stop.table != before) {
      double logRatio =
          subspace.set(chain, marginal.start, stop.state())
              + enumeration.redraw(chain, before, stop.table, random)
              - (stop.logDensity() - before.logMarginal());
      Changes.offer(position, logRatio, random);
    }
  }

  @Override
  public double leastCost() {
    return leastCost;
  }

  @Override
  public boolean isReady() {
    return inner.isReady();
  }
}
