package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Refusals;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One step of a model: its scheduled moves, a sweep if one is due, and at times an audit. */
final class ModelMove implements Move<ChainState> {
  private static final int STEPS_PER_AUDIT = 100;

  private final Structure structure;
  private final Sweep sweep;
  private final @Nullable Move<ChainState> scheduled;
  private final Move<ChainState> all;
  private final boolean sweepsEveryStep;
  private final List<KernelName> kernels;
  private final Refusals refusals = new Refusals();
  private final Unmoved unmoved;
  private boolean tuning = true;
  private int untilAudit = 3;

  /** The sweep is the baseline of {@code scheduled}, which may leave it out of a step. */
  ModelMove(
      Structure structure,
      Sweep sweep,
      @Nullable Move<ChainState> scheduled,
      boolean sweepsEveryStep,
      List<KernelName> kernels) {
    this.structure = structure;
    this.unmoved = new Unmoved(structure.layout);
    this.sweep = sweep;
    this.scheduled = scheduled;
    this.all = scheduled == null ? sweep : scheduled;
    this.sweepsEveryStep = sweepsEveryStep;
    this.kernels = kernels;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    chain.reportTo(refusals);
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
      chain.audit();
    }
    if (!tuning) {
      unmoved.observe(chain);
    }
    position.moveTo(chain, chain.logDensity());
  }

  @Override
  public void retune(boolean last) {
    all.retune(last);
    refusals.clear();
    tuning = !last;
  }

  @Override
  public List<Incident> incidents() {
    return refusals.incidents();
  }

  @Override
  public Set<String> unmoved() {
    return names(Arrays.stream(unmoved.nodes()));
  }

  @Override
  public Set<String> doubt(ChainState state, Set<String> names) {
    ReturnTest test = new ReturnTest(new Assembly(structure), state, names.size());
    return names(
        Arrays.stream(unmoved.nodes()).filter(n -> names.contains(name(n)) && !test.passes(n)));
  }

  private Set<String> names(IntStream nodes) {
    return nodes.mapToObj(this::name).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private String name(int n) {
    return structure.layout.declared().name(n);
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
    unmoved.exchange(archive);
    tuning = archive.exchange(tuning);
    untilAudit = archive.exchange(untilAudit);
  }
}
