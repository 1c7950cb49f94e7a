package dev.maxdens.models.moves;

import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Approximation;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ApproximateGibbsMoveTest {
  private static final int WARM_UP = 150;

  /** Whether the chain is still in a tail, where every proposal is rejected. */
  private boolean inTail;

  private final Approximation approximation =
      new Approximation() {
        @Override
        public boolean jump(Position<ChainState> at, double wider, UniformRandomProvider random) {
          return !inTail;
        }

        @Override
        public double residual(ChainState chain, int component) {
          return 0;
        }

        @Override
        public void probe(Position<ChainState> position) {}

        @Override
        public void learn() {}

        @Override
        public void exchange(Archive archive) {}

        @Override
        public int node() {
          return 0;
        }

        @Override
        public double transport(
            ChainState chain, Distribution<?> next, UniformRandomProvider random) {
          return 0;
        }
      };

  @Test
  void anApproximationThatFailedAtTheStartIsTakenUpAgainInAShortWarmUp() {
    Model model = new Model();
    model.parameter("x", normal(0, 1));
    Position<ChainState> position =
        new Position<>(
            ChainState::refresh, Spaces.of(model).example(), new Ledger(), String::valueOf);
    for (int seed = 1; seed <= 50; seed++) {
      UniformRandomProvider random = Seeds.generator(seed, "test", 0);
      Move<ChainState> move =
          new ApproximateGibbsMove(approximation, new Plain((at, any) -> {}), 1);
      for (int step = 0; step < WARM_UP + 100; step++) {
        inTail = step < 20;
        move.advance(position, random, step, WARM_UP);
      }
      assertThat(move.tallies().get(0).acceptance().proposed()).isGreaterThan(80);
    }
  }
}
