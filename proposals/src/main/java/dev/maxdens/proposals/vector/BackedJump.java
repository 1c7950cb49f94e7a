package dev.maxdens.proposals.vector;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A mixture of a {@link StudentJump} and two fallback moves, whose weights grow as the jump's
 * acceptance rate falls. In few dimensions, frequent rejections mean that the fitted t has missed
 * part of the posterior's shape, such as a curved tail. Its proposals then seldom reach that
 * region, and warm-up is too short to reveal this. The fallbacks are a {@linkplain
 * StudentJump#plain plain jump}, which fails in different regions, and a {@linkplain Ellipsoid#walk
 * random walk}, which can reach any region.
 */
public final class BackedJump<S> implements Move<S> {
  /**
   * The fallbacks are used when the jump's acceptance rate is below this, and reach their largest
   * weights when it falls to {@link #POOR}.
   */
  private static final double SOUND = 0.7;

  private static final double POOR = 0.5;

  /**
   * The largest fraction of the jumps that are plain. It is a half because neither fit is then
   * known to be the better.
   */
  private static final double MOST_PLAIN = 0.5;

  /**
   * The largest fraction of the work that goes to the random walk. Without the walk, errors in the
   * tails grow; with more of it, the bulk of the posterior mixes more slowly.
   */
  private static final double MOST_WALKING = 0.3;

  /**
   * Above this dimension the fallbacks' weights shrink, because a random walk is then slow and
   * rejections come from sampling noise in the fit.
   */
  private static final double FEW = 4;

  private final Move<S> jump;
  private final Move<S> plain;
  private final Move<S> walk;
  private final int size;

  /**
   * The fallbacks' weights as a fraction of their maxima: 0 for a good fit, and 1 for a poor one.
   */
  private double doubt;

  private long proposed;
  private long accepted;

  /**
   * Creates the mixture for {@code size} coordinates. The acceptance rate is read from the first
   * tally of {@code jump}.
   */
  public BackedJump(Move<S> jump, Move<S> plain, Move<S> walk, int size) {
    this.jump = jump;
    this.plain = plain;
    this.walk = walk;
    this.size = size;
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    steps(1, position, random);
  }

  @Override
  public void steps(int units, Position<S> position, UniformRandomProvider random) {
    double walking = MOST_WALKING * doubt; // A walk costs one jump per coordinate.
    int walks = part(units, walking / (walking + size * (1 - walking)), random);
    int plains = part(units - walks, MOST_PLAIN * doubt, random);
    make(jump, units - walks - plains, position, random);
    make(plain, plains, position, random);
    make(walk, walks, position, random);
  }

  private static int part(int units, double share, UniformRandomProvider random) {
    return share > 0 ? (int) (units * share + random.nextDouble()) : 0;
  }

  private void make(Move<S> move, int units, Position<S> position, UniformRandomProvider random) {
    if (units > 0) {
      move.steps(units, position, random);
    }
  }

  @Override
  public double leastCost() {
    return jump.leastCost();
  }

  @Override
  public boolean isReady() {
    return jump.isReady();
  }

  @Override
  public void retune(boolean last) {
    Acceptance now = jump.tallies().get(0).acceptance();
    double rate = (now.accepted() - accepted + 2.0) / (now.proposed() - proposed + 2);
    doubt =
        Math.min(1, Math.pow(FEW / size, 2))
            * Math.max(0, Math.min(1, (SOUND - rate) / (SOUND - POOR)));
    proposed = now.proposed();
    accepted = now.accepted();
    jump.retune(last);
    plain.retune(last);
    walk.retune(last);
  }

  @Override
  public List<Tally> tallies() {
    return List.of(jump.tallies().get(0), plain.tallies().get(0), walk.tallies().get(0));
  }

  @Override
  public void exchange(Archive archive) {
    jump.exchange(archive);
    plain.exchange(archive);
    walk.exchange(archive);
    doubt = archive.exchange(doubt);
    proposed = archive.exchange(proposed);
    accepted = archive.exchange(accepted);
  }
}
