package dev.maxdens.models.moves;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Gibbs update of a block that the user supplies. The draw is left as a pending change of the
 * chain's state, which the sweep then commits.
 */
public final class GibbsMove extends AdaptiveMove<ChainState> {
  private final Site site;
  private final BiFunction<Reader, UniformRandomProvider, ?> draw;
  private final Tally tally = report(new Tally("Gibbs"));

  public GibbsMove(Site site, BiFunction<Reader, UniformRandomProvider, ?> draw) {
    this.site = site;
    this.draw = draw;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    List<?> drawn = site.split(draw.apply(chain.values(), random));
    for (int n = site.first(); n < site.end(); n++) {
      Object value = drawn.get(n - site.first());
      Domain domain = chain.layout().domain(n);
      chain.set(
          n,
          domain instanceof Numbers range
                  && value instanceof Double x
                  && (x == range.lower() || x == range.upper())
                  && !range.isUnbounded()
              ? range.drawn(x, chain.priorNow(n), random)
              : domain.hold(site.nameOf(n), value));
    }
    chain
        .values()
        .memos
        .clear(); // The draw may have changed user data that the cached values depend on.
    tally.count(true);
  }

  /** Commits the pending change, with no Metropolis test. */
  public static void settle(Position<ChainState> position) {
    position.ledger().countEvaluation();
    requireFinite(position.state().change());
    position.state().accept();
  }

  /** Returns the log density after a Gibbs update, which must be finite. */
  public static double requireFinite(double logDensity) {
    if (!Double.isFinite(logDensity)) {
      throw new BadInputException(
          "a Gibbs update drew a state where the model's log density is not finite");
    }
    return logDensity;
  }
}
