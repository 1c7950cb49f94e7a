package dev.maxdens.models.moves;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.Values;
import dev.maxdens.models.state.Domain;
import dev.maxdens.models.state.Numbers;
import dev.maxdens.models.state.Site;
import dev.maxdens.models.state.Trace;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** The user's own draw of a block. It is left as a change in progress, for the sweep to settle. */
final class GibbsMove implements Move<Trace> {
  private final Site site;
  private final BiFunction<Values, UniformRandomProvider, ?> draw;
  private final Tally tally = new Tally("Gibbs");

  GibbsMove(Site site, BiFunction<Values, UniformRandomProvider, ?> draw) {
    this.site = site;
    this.draw = draw;
  }

  @Override
  public void step(Position<Trace> position, UniformRandomProvider random) {
    Trace trace = position.state();
    List<?> drawn = site.split(draw.apply(trace.values(), random));
    for (int n = site.first(); n < site.end(); n++) {
      Object value = drawn.get(n - site.first());
      Domain domain = trace.space().layout().domain(n);
      trace.set(
          n,
          domain instanceof Numbers range
                  && value instanceof Double x
                  && (x == range.lower() || x == range.upper())
                  && !range.equals(Numbers.REAL)
              ? range.drawn(x, trace.priorNow(n), random)
              : domain.hold(site.nameOf(n), value));
    }
    tally.count(true);
  }

  /** Keeps the change in progress, which no ratio may reject. */
  static void settle(Position<Trace> position) {
    position.ledger().countEvaluation();
    requireFinite(position.state().change());
    position.state().accept();
  }

  static double requireFinite(double logDensity) {
    if (!Double.isFinite(logDensity)) {
      throw new BadInputException(
          "a Gibbs update drew a state where the model's log density is not finite");
    }
    return logDensity;
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }
}
