package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.OutOfRangeCounts;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of a model's sampler. It makes the scheduled moves and, if one is due, a sweep of
 * the blocks. At intervals it also checks the cached terms against a full evaluation.
 */
final class ModelMove implements Move<ChainState> {
  private static final int STEPS_PER_AUDIT = 100;

  private final ModelSpace space;
  private final Plan plan;
  private final Sweep sweep;

  /**
   * The scheduled moves, or null if there are none. They include the sweep as their baseline, and
   * may omit it from an iteration.
   */
  private final @Nullable Move<ChainState> weighed;

  private final Move<ChainState> all;
  private final List<KernelName> kernels = new ArrayList<>();
  private final Features features;
  private final DriftCheck driftCheck;
  private final OutOfRangeCounts refusals = new OutOfRangeCounts();
  private final DiscreteRanges discrete;
  private final RivalModes rivals;
  private boolean initialised;
  private boolean tuning = true;
  private int untilAudit = 3;

  ModelMove(ModelSpace space, Plan plan) {
    this.space = space;
    this.plan = plan;
    Structure structure = plan.structure;
    Assembly assembly = new Assembly(plan);
    List<Move<ChainState>> blocks = new ArrayList<>();
    for (Site site : structure.sites) {
      Cancellation.check();
      Move<ChainState> own = assembly.own(site);
      name(site, own);
      blocks.add(assembly.withCompanions(site, own));
    }
    sweep = new Sweep(structure.sites, blocks);
    features =
        new Features(
            structure.layout,
            structure.free,
            structure.hyperparameters.arrays,
            n -> structure.isChild(n) ? assembly.approximation(n) : null);

    weighed = plan.weighed().isEmpty() ? null : new WeighedMoves(assembly, sweep, features);
    all = weighed == null ? sweep : weighed;
    driftCheck = new DriftCheck(features.numbers());
    discrete = new DiscreteRanges(structure);
    rivals = new RivalModes(structure.layout);
    initialised = structure.differenced().isEmpty() || structure.mayBeCollapsed();
  }

  /**
   * Records the name of a block's kernel for checkpoints. The name depends on what the user chose,
   * and not on which moves this version of the sampler assigns.
   */
  private void name(Site site, Move<ChainState> own) {
    Domain domain = space.layout().domain(site.first());
    if (plan.takes(Rule.GIBBS, site)) {
      kernels.add(new KernelName("", site.name() + ": Gibbs", 0));
    } else if (site.kernel() != null) {
      own.kernels().forEach(kernel -> kernels.add(kernel.within(site.name())));
    } else if (domain instanceof Numbers || domain instanceof Integers) {
      kernels.add(KernelName.walk(site.size()).within(site.name()));
    } else {
      kernels.add(
          KernelName.auto(domain instanceof Simplexes simplexes ? simplexes.size() : 1)
              .within(site.name()));
    }
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    chain.charge(-chain.work()); // Reset, so that costs round identically after a checkpoint.
    chain.reportTo(refusals);
    refusals.countStep();
    if (tuning && !initialised) {
      initialised = true;
      new Initialisation(space, new Assembly(plan)).run(position, rivals, random);
    }
    if (weighed != null) {
      weighed.step(position, random);
    }
    if (weighed == null || plan.structure.hasUsersUpdates()) {
      sweep.stepWithUsersUpdates(position, random);
    }
    if (--untilAudit == 0) {
      untilAudit = STEPS_PER_AUDIT;
      position.ledger().countEvaluation();
      chain.cache.audit();
    }
    if (tuning) {
      driftCheck.observe(features.numbersOf(chain));
    } else {
      discrete.observe(chain);
      rivals.observe(chain);
    }
    if (space.predicts()) {
      chain.predictions = random.nextLong();
    }
    position.moveTo(chain, chain.logDensity());
  }

  @Override
  public void retune(boolean last) {
    all.retune(last);
    driftCheck.endWindow();
    refusals.clear();
    tuning = !last;
  }

  @Override
  public boolean isSettled() {
    return driftCheck.isSettled();
  }

  @Override
  public boolean mayDiverge() {
    return all.mayDiverge();
  }

  @Override
  public long divergences() {
    return all.divergences();
  }

  @Override
  public List<Incident> incidents() {
    return Stream.of(refusals.incidents(), rivals.incidents(), all.incidents())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Set<String> unmoved() {
    return names(discrete.ranges().stream());
  }

  @Override
  public Set<String> doubt(ChainState state, Set<String> names) {
    ReturnTest test = new ReturnTest(new Assembly(plan), state, names.size());
    return names(
        discrete.ranges().stream()
            .filter(range -> names.contains(name(range)) && !test.passes(range)));
  }

  private Set<String> names(Stream<DiscreteRanges.Range> ranges) {
    return ranges.map(this::name).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private String name(DiscreteRanges.Range range) {
    return space.layout().declared().name(range.node());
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
    driftCheck.exchange(archive);
    refusals.exchange(archive);
    discrete.exchange(archive);
    rivals.exchange(archive);
    initialised = archive.exchange(initialised);
    tuning = archive.exchange(tuning);
    untilAudit = archive.exchange(untilAudit);
  }
}
