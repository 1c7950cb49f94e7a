package dev.maxdens.proposals.vector;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A {@link StudentJump}, or as far as that fits poorly a {@link DirectionWalk}. A fit of a few
 * coordinates that is often refused has missed some of the posterior's shape, such as a curved
 * tail. Its jumps then seldom get there, and warm-up is too short to show that. A walk does get
 * there.
 */
public final class JumpOrWalk<S> implements Move<S> {
  /** Below this acceptance the walk has a share of the work, and at the second its most. */
  private static final double SOUND = 0.7;

  private static final double POOR = 0.5;
  private static final double MOST_SHARE = 0.75;

  /** With more coordinates a walk is slow, and refusals come from the noise of the fit. */
  private static final double FEW = 4;

  private final Move<S> jump;
  private final Move<S> walk;
  private final int size;
  private double walking;
  private long proposed;
  private long accepted;

  /** Moves {@code size} coordinates. The first tally of the {@code jump} tells how well it does. */
  public JumpOrWalk(Move<S> jump, Move<S> walk, int size) {
    this.jump = jump;
    this.walk = walk;
    this.size = size;
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    steps(1, position, random);
  }

  @Override
  public void steps(int units, Position<S> position, UniformRandomProvider random) {
    int walks = walking > 0 ? (int) (units * walking + random.nextDouble()) : 0;
    if (walks < units) {
      jump.steps(units - walks, position, random);
    }
    if (walks > 0) {
      walk.steps(walks, position, random);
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
    double share =
        MOST_SHARE
            * Math.min(1, Math.pow(FEW / size, 2))
            * Math.max(0, Math.min(1, (SOUND - rate) / (SOUND - POOR)));
    walking = share / (share + size * (1 - share));
    proposed = now.proposed();
    accepted = now.accepted();
    jump.retune(last);
    walk.retune(last);
  }

  @Override
  public List<Tally> tallies() {
    return List.of(jump.tallies().get(0), walk.tallies().get(0));
  }

  @Override
  public void exchange(Archive archive) {
    jump.exchange(archive);
    walk.exchange(archive);
    walking = archive.exchange(walking);
    proposed = archive.exchange(proposed);
    accepted = archive.exchange(accepted);
  }
}
