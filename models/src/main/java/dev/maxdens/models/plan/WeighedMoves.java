package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.geometry.Hessian;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.moves.JointFit;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The sweep and the optional moves, each made as often as a {@link Schedule} finds best in warm-up.
 * It also updates the fits and the Hessian that those moves need.
 */
final class WeighedMoves implements Move<ChainState> {
  /**
   * The cost that an iteration is always allowed, in the units of {@link Layout#cost}. It amounts
   * to less than a tenth of a millisecond.
   */
  private static final double ALLOWANCE = 2000;

  private final List<Move<ChainState>> moves = new ArrayList<>();
  private final List<JointFit> fits;
  private final @Nullable Hessian hessian;
  private final Schedule<ChainState> schedule;

  private final boolean hasGibbs;
  private boolean tuning = true;

  WeighedMoves(Assembly assembly, Sweep sweep, Features features) {
    Structure structure = assembly.structure;

    moves.add(sweep);
    int ofScales = 0;
    for (Rule rule : assembly.plan.weighed()) {
      ofScales = rule == Rule.SCALES ? moves.size() : ofScales;
      moves.addAll(assembly.weighed(rule, sweep));
    }
    fits = assembly.fits();
    hessian = assembly.hessianIfAny();
    hasGibbs = !assembly.plan.blocks(Rule.GIBBS).isEmpty();

    schedule =
        new Schedule<>(
            moves,
            1,
            structure.hasUsersUpdates() ? 0 : ALLOWANCE,
            features::of,
            features.weights(),
            position -> position.state().work());
    if (ofScales > 0) {
      schedule.disregard(ofScales, features.withoutPlaces(structure.field()));
    }
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    double before = chain.work();
    if (hessian != null && hasGibbs) {
      hessian.forget();
    }
    schedule.step(position, random);
    if (tuning) {
      double logDensity = chain.logTempered();
      for (JointFit fit : fits) {
        fit.observe(chain, logDensity);
      }
      if (hessian != null) {
        hessian.observe(chain, chain.work() - before);
      }
    }
  }

  @Override
  public void retune(boolean last) {
    for (JointFit fit : fits) {
      fit.retune(last);
    }
    if (hessian != null) {
      hessian.endWindow();
    }
    schedule.retune(last);
    tuning = !last;
  }

  @Override
  public boolean mayDiverge() {
    return IntStream.range(0, moves.size())
        .anyMatch(k -> schedule.makes(k) && moves.get(k).mayDiverge());
  }

  @Override
  public long divergences() {
    long sum = 0;
    for (int k = 0; k < moves.size(); k++) {
      sum += moves.get(k).divergences();
    }
    return sum;
  }

  @Override
  public List<Incident> incidents() {
    return moves.stream().flatMap(move -> move.incidents().stream()).toList();
  }

  @Override
  public List<Tally> tallies() {
    return schedule.tallies();
  }

  @Override
  public void exchange(Archive archive) {
    fits.forEach(fit -> fit.exchange(archive));
    if (hessian != null) {
      hessian.exchange(archive);
    }
    schedule.exchange(archive);
    tuning = archive.exchange(tuning);
  }
}
