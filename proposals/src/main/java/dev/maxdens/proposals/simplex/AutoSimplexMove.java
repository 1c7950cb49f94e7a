package dev.maxdens.proposals.simplex;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.proposals.probability.LocalBeta;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.History;
import dev.maxdens.proposals.tuning.MixtureWeight;
import dev.maxdens.proposals.tuning.Refits;
import dev.maxdens.proposals.tuning.Schedule;
import dev.maxdens.proposals.vector.Ellipsoid;
import dev.maxdens.proposals.vector.StudentJump;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The adaptive kernel for a simplex of K components. A step has three parts:
 *
 * <ol>
 *   <li>updates of pairs of components and of the whole vector, as many of each as the {@link
 *       Schedule} finds most efficient;
 *   <li>independence proposals ({@link Leaps}) for the components that are often close to zero;
 *   <li>occasionally, a wide proposal for one component against the rest. Its scale is never
 *       adapted, and it can escape from a funnel in which several components are tiny together.
 * </ol>
 */
public final class AutoSimplexMove extends AdaptiveMove<Simplex> {
  /** The fewest warm-up draws from which anything is estimated. */
  private static final int LEAST_STATES = 16;

  /**
   * When a pair update costs only 1 / K of an evaluation, the other moves cannot be more efficient
   * unless some component's {@link SimplexMoments#slowness} exceeds this many steps.
   */
  private static final double SLOW = 10;

  /**
   * The fewest draws from which a component is judged to mix slowly. With fewer, a chain that is
   * still moving away from its initial state also looks slow.
   */
  private static final int SETTLED_STATES = 100;

  /** The least probability of a wide proposal in a step that has work to spare for one. */
  private static final double LEAST_WIDE_CHANCE = 0.1;

  private static final int LEAST_LEAPS = 4;

  private final int size;
  private final History history;
  private final Refits refits;
  private final Profile profile;
  private final PairSchedule partners;
  private final DirichletFit dirichlet;
  private final Ellipsoid<Simplex> ellipsoid;

  private final PairTurns pairs;
  private final Schedule<Simplex> schedule;
  private final Leaps leaps;
  private final Tally wide = Tally.exploratory("auto wide");

  private final MixtureWeight wideWeight =
      adapt(new MixtureWeight(wide, LEAST_WIDE_CHANCE, 1, Tuning.GOOD_REACH));
  private boolean onlyPairs;
  private boolean fitting;

  private AutoSimplexMove(int size) {
    this.size = size;
    history = adapt(new History(size));
    refits = adapt(new Refits(history));
    profile = adapt(new Profile(size));
    partners = adapt(new PairSchedule(size));
    dirichlet = adapt(new DirichletFit(size));
    ellipsoid =
        adapt(new Ellipsoid<>(List.of(new LogRatioChart(profile), new OrdinaryChart(profile))));
    pairs = new PairTurns(partners, size);
    leaps = adapt(new Leaps(profile, partners));
    double[] weights = new double[size];
    Arrays.fill(weights, 1);
    List<Move<Simplex>> moves =
        List.of(
            pairs,
            new DirichletJump(dirichlet, size),
            new StudentJump<>(ellipsoid, "auto Student"),
            ellipsoid.walk(size - 1, "auto directions"));
    schedule =
        include(
            new Schedule<>(
                moves,
                PairSchedule.ROUNDS,
                0,
                profile::features,
                weights,
                at -> at.ledger().work()));
    report(leaps.tally);
    report(wide);
  }

  /** Returns the untuned kernel for {@code size} components. */
  public static Move<Simplex> of(int size) {
    return size == 2 ? new TwoPartMove() : new AutoSimplexMove(size);
  }

  static void requireSize(Simplex state, int size) {
    if (state.size() != size) {
      throw new BadInputException(
          "this kernel was started on " + size + " components, but the state has " + state.size());
    }
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    requireSize(position.state(), size);
    boolean cheapPairs = position.pairCost(size) < 0.4;
    if (cheapPairs && schedule.work() == Double.POSITIVE_INFINITY && !fitting) {
      // Use one sweep for both kinds of update, since starting a sweep costs as much as several
      // cheap updates.
      PairSweep sweep = new PairSweep(position);
      pairs.takeRounds(PairSchedule.ROUNDS, sweep, random);
      leaps.make(size, sweep, random);
      sweep.finish();
    } else {
      schedule.step(position, random);
      if (profile.hasSparse()) {
        PairSweep sweep = new PairSweep(position);
        leaps.make(cheapPairs ? size : Math.max(LEAST_LEAPS, schedule.work()), sweep, random);
        sweep.finish();
      }
    }
    if (wideWeight.chooses(random) && 8 * random.nextDouble() < schedule.work()) {
      wide.count(
          OneAgainstRestMove.attempt(random.nextInt(size), LocalBeta.WIDE, position, random));
    }
    if (isWarmingUp()) {
      onlyPairs = position.pairCost(size) <= 1.0 / size && !fitting;
      history.add(position.state().logs());
    }
  }

  @Override
  public void learnFrom(Simplex draw) {
    history.add(draw.logs());
  }

  @Override
  public void retune(boolean last) {
    double[][] logs = !last && refits.isDue() ? history.recent() : new double[0][];
    if (logs.length >= LEAST_STATES) {
      learn(new SimplexMoments(logs), logs.length >= SETTLED_STATES);
    }
    super.retune(last);
  }

  private void learn(SimplexMoments moments, boolean settled) {
    profile.learn(moments);
    partners.learn(moments);
    pairs.transfers.learn(moments);
    fitting =
        !onlyPairs
            || (settled
                && IntStream.range(0, size)
                    .anyMatch(i -> !profile.isSparse(i) && moments.slowness(i) > SLOW));
    if (fitting) {
      dirichlet.learn(moments);
      ellipsoid.learn(moments.states());
    }
  }

  @Override
  public List<KernelName> kernels() {
    return List.of(KernelName.auto(size));
  }

  @Override
  public void exchange(Archive archive) {
    super.exchange(archive);

    onlyPairs = archive.exchange(onlyPairs);
    fitting = archive.exchange(fitting);
  }
}
