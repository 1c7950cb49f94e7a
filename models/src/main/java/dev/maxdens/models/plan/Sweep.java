package dev.maxdens.models.plan;

import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.GibbsMove;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Metropolis-within-Gibbs sweep, which updates each block in turn. {@link #step} skips the blocks
 * for which the user supplied a Gibbs update or a kernel. The first sweeps are timed, block by
 * block.
 */
final class Sweep extends AdaptiveMove<ChainState> {
  private static final int TIMED_SWEEPS = 100;

  private final List<Site> sites;
  private final List<Move<ChainState>> moves;

  private final long[] nanos;
  private final boolean guardsTails;
  private int timed;

  Sweep(List<Site> sites, List<Move<ChainState>> moves, boolean guardsTails) {
    this.guardsTails = guardsTails;
    this.sites = sites;
    this.moves = includeAll(moves);
    this.nanos = new long[sites.size()];
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    for (int b = 0; b < nanos.length; b++) {
      if (!(moves.get(b) instanceof GibbsMove) && sites.get(b).kernel() == null) {
        move(b, position, random);
      }
    }
    timed = Math.min(timed + 1, TIMED_SWEEPS);
  }

  /**
   * Updates every block, in the order declared. A Gibbs update may have changed user data that the
   * terms read, so no cached value is trusted after one.
   */
  void stepWithUsersUpdates(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    boolean distrusted = false;
    for (int b = 0; b < nanos.length; b++) {
      if (moves.get(b) instanceof GibbsMove) {
        distrusted = true;
      } else if (distrusted) {
        for (int n = sites.get(b).first(); n < sites.get(b).end(); n++) {
          chain.set(n, chain.state(n));
        }
        GibbsMove.settle(position);
      }
      move(b, position, random);
    }
    if (distrusted) {
      position.ledger().countEvaluation();
      GibbsMove.requireFinite(chain.refresh());
    }
    timed = Math.min(timed + 1, TIMED_SWEEPS);
  }

  /**
   * Returns a move that makes extra updates of the chosen blocks. This sweep remains responsible
   * for tuning, tallying and checkpointing those updates.
   */
  Move<ChainState> again(Predicate<Site> chosen) {
    List<Move<ChainState>> own = new ArrayList<>();
    for (int b = 0; b < nanos.length; b++) {
      if (chosen.test(sites.get(b))) {
        own.add(moves.get(b));
      }
    }
    Move<ChainState> some = CombinedMove.inTurn(own);
    return new AdaptiveMove<>() {
      @Override
      public void step(Position<ChainState> position, UniformRandomProvider random) {
        some.step(position, random);
      }
    };
  }

  private void move(int b, Position<ChainState> position, UniformRandomProvider random) {
    long start = timed < TIMED_SWEEPS ? System.nanoTime() : 0;
    moves.get(b).step(position, random);
    if (timed < TIMED_SWEEPS) {
      nanos[b] += System.nanoTime() - start;
    }
  }

  @Override
  public boolean guardsTails(boolean fitsArePoor) {
    return guardsTails;
  }

  /** Returns the time that each block or array has taken in the first sweeps. */
  Map<String, Long> nanosByArray() {
    Map<String, Long> totals = new HashMap<>();
    for (int b = 0; b < nanos.length; b++) {
      totals.merge(Variable.arrayOf(sites.get(b).name()), nanos[b], Long::sum);
    }
    return totals;
  }
}
