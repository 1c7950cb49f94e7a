package dev.maxdens.models.starts;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.state.ChainState;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Finds starting points of positive density. It draws a state from the priors with {@link
 * AncestralDraws}, and then corrects it with {@link Repair}.
 */
public final class Starts {
  /**
   * The work without progress after which a search is abandoned, in the units of {@link
   * Layout#cost}. It takes about a second, and is enough to find a region that a random attempt
   * hits once in 100,000 times.
   */
  private static final double PATIENCE = 1e7;

  /**
   * The number of evaluations of the whole model that is allowed in addition, which matters for a
   * large model.
   */
  private static final double LEAST_EVALUATIONS = 300;

  /** The fraction of the usual work that is allowed for a starting point that is optional. */
  private static final double IN_PASSING = 0.003;

  /**
   * A log density below this counts as impossible. A positive count in a simplex component that
   * represents 0 gives about −1e300.
   */
  private static final double RULED_OUT = -1e100;

  private Starts() {}

  /**
   * Returns a start, with its terms evaluated.
   *
   * @throws NoStart if it finds none
   */
  public static ChainState find(Layout layout, UniformRandomProvider random) {
    return find(layout, 1, false, random);
  }

  /**
   * Returns a starting point if one is found quickly and without any error. A {@code dispersed} one
   * is drawn from the full width of the priors.
   */
  public static Optional<ChainState> tryAnother(
      Layout layout, boolean dispersed, UniformRandomProvider random) {
    try {
      return Optional.of(find(layout, IN_PASSING, dispersed, random));
    } catch (BadInputException | StateFailure e) {
      return Optional.empty();
    }
  }

  /**
   * Returns {@code states}, changed as far as is needed for a positive density, if that can be
   * done.
   */
  public static Optional<ChainState> repaired(
      Layout layout, Object[] states, UniformRandomProvider random) {
    try {
      return Optional.of(repair(layout, states, 1, random));
    } catch (NoStart e) {
      return Optional.empty();
    }
  }

  /** A component whose Dirichlet shape is 0 starts at 0, unless the data rule that out. */
  private static ChainState find(
      Layout layout, double share, boolean dispersed, UniformRandomProvider random) {
    AncestralDraws draws = new AncestralDraws(layout.declared, layout.domains.clone(), random);
    draws.keepsZeros = true;
    draws.dispersed = dispersed;
    Object[] states = draw(layout, draws);
    if (!draws.keptZero) {
      return repair(layout, states, share, random);
    }
    ChainState chain = new ChainState(layout, states);
    Repair repair = repairOf(chain, random);
    return repair.search(IN_PASSING * PATIENCE) && chain.logTempered() > RULED_OUT
        ? chain
        : repair(layout, ancestral(layout, random), share, random);
  }

  private static ChainState repair(
      Layout layout, Object[] states, double share, UniformRandomProvider random) {
    ChainState chain = new ChainState(layout, states);
    Repair repair = repairOf(chain, random);
    if (!repair.search(share * (PATIENCE + LEAST_EVALUATIONS * layout.totalCost()))) {
      throw repair.failure();
    }
    return chain;
  }

  private static Repair repairOf(ChainState chain, UniformRandomProvider random) {
    Repair repair = new Repair(chain, n -> !chain.layout().declared.hasInitial(n), random);
    repair.evaluateAll();
    return repair;
  }

  /** Returns states in the domains of {@code layout}, with no regard for the data. */
  public static Object[] ancestral(Layout layout, UniformRandomProvider random) {
    return draw(layout, new AncestralDraws(layout.declared, layout.domains.clone(), random));
  }

  private static Object[] draw(Layout layout, AncestralDraws draws) {
    try {
      Object[] states = draws.draw();
      for (int n = 0; n < states.length; n++) {
        states[n] = Candidates.within(layout.domains[n], states[n]);
      }
      return states;
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new StateFailure(layout.describe(draws.states), e);
    }
  }
}
