package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.models.geometry.MeanHessian;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.JointFit;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.OutOfRangeCounts;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.Schedule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of a model's sampler. It makes the scheduled moves and, if one is due, a sweep of
 * the blocks. At intervals it also checks the cached terms against a full evaluation.
 */
final class ModelMove extends AdaptiveMove<ChainState> {
  private static final int STEPS_PER_AUDIT = 100;

  private final ModelSpace space;
  private final Plan plan;
  private final Sweep sweep;

  /** The schedule of the sweep and the optional moves, or the sweep itself if there are none. */
  private final Move<ChainState> all;

  private final List<JointFit> fits;
  private final List<Consumer<ChainState>> learners;
  private final @Nullable MeanHessian hessian;
  private final List<KernelName> kernels = new ArrayList<>();
  private final Features features;
  private final DriftCheck driftCheck;
  private final OutOfRangeCounts outOfRange = adapt(new OutOfRangeCounts());
  private final DiscreteRanges discrete;
  private final RivalModes rivals;

  private boolean initialised;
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
    sweep = new Sweep(structure.sites, blocks, !plan.blocks(Rule.FIELD_STEP).isEmpty());
    features =
        new Features(
            structure.layout,
            structure.free,
            structure.hyperparameters.arrays,
            n -> structure.isChild(n) ? assembly.approximation(n) : null);

    List<Move<ChainState>> moves = new ArrayList<>(List.of(sweep));

    for (Rule rule : plan.weighed()) {

      moves.addAll(assembly.weighed(rule, sweep));
    }
    fits = assembly.fits();
    learners = assembly.learners();
    hessian = assembly.hessianIfAny();
    for (Adaptation part : assembly.shared()) {
      adapt(part);
    }
    double allowance = structure.hasUsersUpdates() ? 0 : Tuning.ALLOWANCE;
    all =
        include(
            moves.size() == 1
                ? sweep
                : new Schedule<>(
                    moves,
                    1,
                    allowance,
                    features::of,
                    features.weights(),
                    position -> position.state().work()));
    driftCheck = adapt(new DriftCheck(features.numbers()));
    discrete = adapt(new DiscreteRanges(structure));
    rivals = adapt(new RivalModes(plan, this::withoutInitialisation));
  }

  /** Returns a new, untuned move, whose warm-up starts wherever its chain stands. */
  private Move<ChainState> withoutInitialisation() {
    ModelMove move = new ModelMove(space, plan);
    move.initialised = true;
    return move;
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
    chain.reportTo(outOfRange);
    outOfRange.countStep();
    if (isWarmingUp() && !initialised) {
      initialised = true;
      initialise(position, random);
    }
    if (all != sweep) {
      stepBySchedule(position, random);
    }
    if (all == sweep || plan.structure.hasUsersUpdates()) {
      sweep.stepWithUsersUpdates(position, random);
    }
    if (--untilAudit == 0) {
      untilAudit = STEPS_PER_AUDIT;
      position.ledger().countEvaluation();
      chain.cache.audit();
    }
    if (isWarmingUp()) {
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

  /**
   * Searches for a mode, unless the model has no continuous parameters to optimise or the user's
   * Gibbs updates may form a partially collapsed sampler.
   */
  private void initialise(Position<ChainState> position, UniformRandomProvider random) {
    if (!plan.structure.differenced().isEmpty() && !plan.structure.mayBeCollapsed()) {
      new Initialisation(space, new Assembly(plan)).run(position, rivals, random);
    }
  }

  /** Makes the scheduled moves, and in warm-up shows the result to the fits that they need. */
  private void stepBySchedule(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    double before = chain.work();
    if (hessian != null && !plan.blocks(Rule.GIBBS).isEmpty()) {
      hessian.forget();
    }
    all.step(position, random);
    if (isWarmingUp()) {
      for (JointFit fit : fits) {
        fit.observe(chain);
      }
      if (hessian != null) {
        hessian.observe(chain, chain.work() - before);
      }
    }
  }

  @Override
  public boolean isSettled() {
    return driftCheck.isSettled();
  }

  @Override
  public boolean isTuned() {
    return all.isTuned();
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
    List<Incident> incidents = new ArrayList<>(outOfRange.incidents());
    incidents.addAll(rivals.incidents());
    incidents.addAll(all.incidents());
    return incidents;
  }

  @Override
  public Set<String> unmoved() {
    Set<String> names = new LinkedHashSet<>();
    for (DiscreteRanges.Range range : discrete.ranges()) {
      names.add(name(range));
    }
    return names;
  }

  @Override
  public Set<String> doubt(ChainState state, Set<String> names) {
    ReturnTest test = new ReturnTest(new Assembly(plan), state, names.size());
    return discrete.ranges().stream()
        .filter(range -> names.contains(name(range)) && !test.passes(range))
        .map(this::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private String name(DiscreteRanges.Range range) {
    return space.layout().declared().name(range.node());
  }

  @Override
  public List<KernelName> kernels() {
    return kernels;
  }

  @Override
  public String adviceOnSpeed() {
    return SlowBlock.advice(plan.structure.example.copy(), sweep.nanosByArray());
  }

  @Override
  public void learnFrom(ChainState draw) {
    initialised = true;
    for (Consumer<ChainState> learner : learners) {
      learner.accept(draw);
    }
  }

  @Override
  public void exchange(Archive archive) {
    super.exchange(archive);
    initialised = archive.exchange(initialised);

    untilAudit = archive.exchange(untilAudit);
  }
}
