package dev.maxdens.proposals.vector;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A {@link StudentJump}, which shares its turns with two other moves as far as it is refused. A fit
 * of a few coordinates that is often refused has missed some of the posterior's shape, such as a
 * curved tail. Its jumps then seldom get there, and warm-up is too short to show that. A
 * {@linkplain StudentJump#plain plain jump} fails in other places, and a {@link DirectionWalk} gets
 * anywhere.
 */
public final class BackedJump<S> implements Move<S> {
  /** Below this acceptance the others have a share, and at the second their most. */
  private static final double SOUND = 0.7;

  private static final double POOR = 0.5;

  /** Of the jumps: neither fit is then known to be the better. */
  private static final double MOST_PLAIN = 0.5;

  /** Of the work. Without walks the tails' errors grow; with more, the bulk is slower. */
  private static final double MOST_WALKING = 0.3;

  /** With more coordinates a walk is slow, and refusals come from the noise of the fit. */
  private static final double FEW = 4;

  private final Move<S> jump;
  private final Move<S> plain;
  private final Move<S> walk;
  private final int size;

  /** From 0 for a sound fit to 1 for a poor one. */
  private double doubt;

  private long proposed;
  private long accepted;

  /** Moves {@code size} coordinates. The first tally of the {@code jump} tells how well it does. */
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
    double walking = MOST_WALKING * doubt; // A walk costs as much as a jump for each coordinate.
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
