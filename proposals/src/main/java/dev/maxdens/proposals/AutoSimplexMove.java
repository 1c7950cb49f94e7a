package dev.maxdens.proposals;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Maximum-density pair moves whose pairs and scales are learned in warm-up. The split of a pair
 * with total t is proposed at the multiplier κᵢⱼ · t (see {@link LocalBeta}), so a move's reach in
 * xᵢ does not depend on its partner's size. Each step ends with one wide move against the rest,
 * never tuned, which can leave a funnel where several components are tiny together.
 */
final class AutoSimplexMove implements Move<Simplex> {
  /** The tables of pairs take 20 K² bytes a chain. */
  private static final int MOST_COMPONENTS = 1000;

  private final int size;
  private final PairSchedule schedule;
  private final Tally tally = new Tally("auto pairs");
  private final Tally wideTally = Tally.ofLongShots("auto wide");
  // log κᵢⱼ is the sum of a part for i, which learns fast, and a correction for the pair.
  private final double[] componentScale;
  private final double[] pairScale;
  private final int[] componentMoves;
  private final int[] pairMoves;
  private @Nullable SimplexMoments moments;

  AutoSimplexMove(int size) {
    if (size > MOST_COMPONENTS) {
      throw new BadInputException(
          "the self-tuning kernel takes up to "
              + MOST_COMPONENTS
              + " components, but there are "
              + size
              + "; use SimplexMoves.pairs");
    }
    this.size = size;
    this.schedule = new PairSchedule(size);
    this.componentScale = new double[size];
    this.pairScale = new double[size * size];
    this.componentMoves = new int[size];
    this.pairMoves = new int[size * size];
    this.moments = new SimplexMoments(size);
    Arrays.fill(componentScale, Math.log(size));
  }

  @Override
  public void step(Position<Simplex> position, UniformRandomProvider random) {
    if (position.state().size() != size) {
      throw new BadInputException(
          "this kernel was started on "
              + size
              + " components, but the state has "
              + position.state().size());
    }
    PairSweep sweep = new PairSweep(position);
    for (int move = 0; move < schedule.moves(); move++) {
      int i = schedule.component(move);
      int partner = schedule.partner(i, random);
      int j = partner == PairSchedule.ANY ? PairSweep.anyOther(i, size, random) : partner;
      Probability share = sweep.choose(i, j);
      if (partner == PairSchedule.ANY || schedule.isWorthMoving(i, j, sweep.logTotal())) {
        attempt(sweep, share, i, i * size + j, random);
      }
    }
    sweep.finish();
    wideTally.count(
        OneAgainstRestMove.attempt(random.nextInt(size), LocalBeta.WIDE, position, random));
    if (moments != null) {
      moments.add(position.state());
    }
  }

  private void attempt(
      PairSweep sweep, Probability share, int i, int pair, UniformRandomProvider random) {
    double logKappa = componentScale[i] + pairScale[pair] + sweep.logTotal();

    double kappa = Math.exp(logKappa);
    boolean accepted =
        tally.count(sweep.split(share, state -> LocalBeta.at(state, kappa, logKappa), random));
    if (moments != null) {
      componentScale[i] =
          LocalBeta.tune(componentScale[i], 4 / Math.sqrt(++componentMoves[i] + 10), accepted);
      pairScale[pair] =
          LocalBeta.tune(pairScale[pair], 2 / Math.sqrt(++pairMoves[pair] + 20), accepted);
    }
  }

  @Override
  public void retune(boolean last) {
    if (moments != null) {
      schedule.learn(moments);
    }
    moments = last ? null : new SimplexMoments(size);
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally, wideTally);
  }

  @Override
  public void exchange(Archive archive) {
    schedule.exchange(archive);
    archive.exchange(componentScale);
    archive.exchange(pairScale);
    if (!archive.exchange(moments != null)) {
      moments = null;
    }
    if (moments != null) {
      archive.exchange(componentMoves);
      archive.exchange(pairMoves);
      moments.exchange(archive);
    }
  }
}
