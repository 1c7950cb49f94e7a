package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.Refusals;
import dev.maxdens.models.state.Trace;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One step of a model: its scheduled moves, a sweep if one is due, and at times an audit. */
final class ModelMove implements Move<Trace> {
  private static final int STEPS_PER_AUDIT = 100;

  private final Sweep sweep;
  private final @Nullable Move<Trace> scheduled;
  private final Move<Trace> all;
  private final boolean sweepsEveryStep;
  private final List<KernelName> kernels;
  private final Refusals refusals = new Refusals();
  private int untilAudit = 3;

  /** The sweep is the staple of {@code scheduled}, which may leave it out of a step. */
  ModelMove(
      Sweep sweep,
      @Nullable Move<Trace> scheduled,
      boolean sweepsEveryStep,
      List<KernelName> kernels) {
    this.sweep = sweep;
    this.scheduled = scheduled;
    this.all = scheduled == null ? sweep : scheduled;
    this.sweepsEveryStep = sweepsEveryStep;
    this.kernels = kernels;
  }

  @Override
  public void step(Position<Trace> position, UniformRandomProvider random) {
    Trace trace = position.state();
    trace.reportTo(refusals);
    refusals.countStep();
    if (scheduled != null) {
      scheduled.step(position, random);
    }
    if (sweepsEveryStep) {
      sweep.stepWithUsersUpdates(position, random);
    }
    if (--untilAudit == 0) {
      untilAudit = STEPS_PER_AUDIT;
      position.ledger().countEvaluation();
      trace.audit();
    }
    position.moveTo(trace, trace.logDensity());
  }

  @Override
  public void retune(boolean last) {
    all.retune(last);
    refusals.clear();
  }

  @Override
  public List<Incident> incidents() {
    return refusals.incidents();
  }

  @Override
  public List<Tally> tallies() {
    return all.tallies();
  }

  @Override
  public List<KernelName> kernels() {
    return kernels;
  }

  @Override
  public Map<String, Long> nanosByBlock() {
    return sweep.nanosByBlock();
  }

  @Override
  public void exchange(Archive archive) {
    all.exchange(archive);
    refusals.exchange(archive);
    untilAudit = archive.exchange(untilAudit);
  }
}
