package dev.maxdens.models.moves;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.vector.StudentJump;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** A move for vectors, at work on a {@link Subspace}. */
final class Within implements Move<ChainState> {
  /**
   * Independent proposals that are accepted less often than this stick for long in some places. If
   * their weights are log-normal, they mix worse than their jumps suggest by about the square of
   * the shortfall.
   */
  private static final double SOUND_ACCEPTANCE = 1. / 3;

  /** So many proposals give an acceptance to about a third. */
  private static final int LEAST_PROPOSALS = 30;

  private final Subspace subspace;
  private final Move<double[]> move;
  private final double leastCost;
  private double reliability = 1;

  // The counts when that was last found.
  private long proposed;
  private long accepted;

  Within(Subspace subspace, Move<double[]> move, double leastCost) {
    this.subspace = subspace;
    this.move = move;
    this.leastCost = leastCost;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    steps(1, position, random);
  }

  @Override
  public void steps(int units, Position<ChainState> position, UniformRandomProvider random) {
    position.state().charge(units * (1.0 + subspace.dimensions()));
    move.steps(units, subspace.enter(position, random), random);
    subspace.withdraw();
  }

  @Override
  public double leastCost() {
    return leastCost;
  }

  @Override
  public double reliability() {
    return reliability;
  }

  @Override
  public boolean isReady() {
    return move.isReady();
  }

  @Override
  public List<Tally> tallies() {
    return move.tallies();
  }

  @Override
  public void retune(boolean last) {
    Acceptance now = move.tallies().get(0).acceptance();
    if (move instanceof StudentJump && now.proposed() >= proposed + LEAST_PROPOSALS) {
      double acceptance = (now.accepted() - accepted + 1.0) / (now.proposed() - proposed);
      reliability = Math.min(1, Math.pow(acceptance / SOUND_ACCEPTANCE, 2));
      proposed = now.proposed();
      accepted = now.accepted();
    }
    move.retune(last);
  }

  @Override
  public void exchange(Archive archive) {
    move.exchange(archive);
    reliability = archive.exchange(reliability);
    proposed = archive.exchange(proposed);
    accepted = archive.exchange(accepted);
  }
}
