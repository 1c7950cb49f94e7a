package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.models.moves.GibbsMove;
import dev.maxdens.models.starts.ModeSearch;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The start of a chain's warm-up. It optimises from the chain's own start, and from several more
 * that are drawn from the priors. The chain keeps its own mode unless another is decisively better,
 * so that chains stay dispersed and R-hat can tell. Modes that are not decisively worse than the
 * one that it keeps are its {@link RivalModes}.
 */
final class Initialisation {
  /**
   * A difference in log mass or log likelihood. A mode with e⁻⁷ of the mass would hardly show in a
   * run of the usual length, and Laplace's method is usually good to 3 more.
   */
  private static final double DECISIVE = 10;

  /**
   * How far Laplace's method may be off for each unknown where its assumptions fail: at a kink, for
   * a discrete unknown, or where the optimiser stopped short.
   */
  private static final double ERROR_PER_UNKNOWN = 5;

  /** A poor mode that attracts half of all starts then holds one chain in 256. */
  private static final int LEAST_STARTS = 8;

  /** After those, the search ends when so many have found the best mode, or one as good. */
  private static final int AGREEING = 3;

  private static final int MOST_STARTS = 12;

  /** One start in so many stays near the origin, as all draws of a vague prior may be absurd. */
  private static final int STARTS_PER_CAUTIOUS_ONE = 4;

  /**
   * The sweeps of the discrete unknowns and large simplexes, between two rounds of optimisation.
   */
  private static final int SWEEPS = 3;

  /**
   * If the optimiser does not converge, MCMC continues in batches of this many sweeps. One batch is
   * enough for the step sizes to adapt.
   */
  private static final int SWEEPS_PER_BATCH = 50;

  /** The batches go on while each raises the log density decisively, up to this many sweeps. */
  private static final int MOST_SWEEPS = 400;

  /**
   * MCMC continues from at most this many starts, each of which adds a twentieth to the cost of a
   * run.
   */
  private static final int MOST_FINISHED = 2;

  /**
   * Where a search ended.
   *
   * @param logMass by Laplace's method; NaN if the optimiser stopped short
   * @param reached whether the optimiser, or else the sweeps after it, got to the bulk of the mode
   */
  private record Mode(
      ChainState state, double logMass, double logDensity, double logLikelihood, boolean reached) {}

  private final ModelSpace space;
  private final Assembly assembly;
  private final Structure structure;
  private final ModeSearch search;
  private final List<Mode> modes = new ArrayList<>();
  private int finished;

  Initialisation(ModelSpace space, Assembly assembly) {
    this.space = space;
    this.assembly = assembly;
    structure = assembly.structure;
    search =
        new ModeSearch(structure.sparsity(), structure::isParent, structure::childrenElsewhere);
  }

  /**
   * Moves the chain to the bulk of a mode, and tells {@code rivals} of the others that may matter.
   */
  void run(Position<ChainState> position, RivalModes rivals, UniformRandomProvider random) {
    ChainState chain = position.state();
    optimise(position, random);
    // A hotter rung of a ladder is handed its modes by swaps.
    boolean searches =
        structure.startsFromPriors() && !structure.hasUsersUpdates() && chain.power() == 1;
    for (int tried = 1;
        searches
            && tried < MOST_STARTS
            && isInDoubt()
            && search.hasBudget()
            && !Cancellation.isPressed();
        tried++) {
      try {
        ChainState start = space.anotherStart(tried % STARTS_PER_CAUTIOUS_ONE != 0, random);
        if (start != null) {
          optimise(
              new Position<>(ChainState::refresh, start, position.ledger(), String::valueOf),
              random);
        }
      } catch (StateFailure ignored) {
        // It went where the model fails, and where the chain itself may never go.
      }
    }
    position.ledger().countEvaluations(search.evaluations());
    List<Mode> contenders = contenders();
    // Masses and densities are not on one scale, so in principle each mode could lose to another.
    Mode kept = contenders.isEmpty() ? modes.get(0) : contenders.get(0);
    for (Mode mode : contenders) {
      if (isRival(mode, kept)) {
        rivals.add(
            mode.state,
            Math.max(mode.logDensity, kept.logDensity) + DECISIVE,
            mode.logLikelihood + DECISIVE);
      }
    }
    ChainState chosen = kept.state;
    if (chosen != chain) {
      for (int n = 0; n < chain.layout().size(); n++) {
        chain.set(n, chosen.state(n));
      }
      GibbsMove.settle(position);
    }
  }

  private boolean isInDoubt() {
    return modes.size() < LEAST_STARTS || contenders().size() < AGREEING;
  }

  /** Returns the modes that no other beats decisively, in the order in which they were found. */
  private List<Mode> contenders() {
    List<Mode> contenders = new ArrayList<>();
    for (Mode mode : modes) {
      boolean beaten = false;
      for (Mode other : modes) {
        beaten |= beats(other, mode);
      }
      if (!beaten) {
        contenders.add(mode);
      }
    }
    return contenders;
  }

  /**
   * A gain in mass, or in density where a mass is unknown, must be borne out by the fit to the
   * data, or be beyond any error.
   */
  private boolean beats(Mode better, Mode worse) {
    double ofMass = better.logMass - worse.logMass;
    double gain = Double.isNaN(ofMass) ? better.logDensity - worse.logDensity : ofMass;
    return gain > DECISIVE
        && (better.logLikelihood - worse.logLikelihood > DECISIVE
            || gain > DECISIVE + ERROR_PER_UNKNOWN * structure.layout.size());
  }

  /**
   * A warning takes more evidence than it takes to leave a chain where it is, because a search in a
   * hierarchy often comes to rest on a long ridge. So a mass is doubted only for discrete unknowns.
   */
  private boolean isRival(Mode mode, Mode kept) {
    double error = ERROR_PER_UNKNOWN * structure.withoutCoordinates().size();
    return mode.state != kept.state
        && mode.reached
        && !(kept.logMass - mode.logMass > DECISIVE + error);
  }

  private void optimise(Position<ChainState> position, UniformRandomProvider random) {
    List<Integer> nodes = structure.withoutCoordinates();
    Move<ChainState> others = assembly.sweepOf(nodes);
    ChainState chain = position.state();
    Runnable between = nodes.isEmpty() ? null : () -> others.steps(SWEEPS, position, random);
    double logMass = search.run(chain, modes.size() % 2 == 1, between, random);
    boolean converged = search.hasConverged();
    boolean finishes = !converged && search.hasBudget() && finished++ < MOST_FINISHED;
    if (finishes) {
      finish(position, random);
    }
    modes.add(
        new Mode(
            chain,
            converged ? logMass : Double.NaN,
            chain.logTempered(),
            chain.logLikelihood(),
            converged || finishes));
  }

  /** Goes on by MCMC, which needs no smooth density, from where the optimiser stopped short. */
  private void finish(Position<ChainState> position, UniformRandomProvider random) {
    Move<ChainState> sweep = new Assembly(assembly.plan).sweepOfAll();
    double before = Double.NEGATIVE_INFINITY;
    for (int made = 0; made < MOST_SWEEPS && position.state().logTempered() > before + DECISIVE; ) {
      before = position.state().logTempered();
      for (int k = 0; k < SWEEPS_PER_BATCH; k++) {
        sweep.advance(position, random, made++, MOST_SWEEPS);
      }
    }
  }
}
