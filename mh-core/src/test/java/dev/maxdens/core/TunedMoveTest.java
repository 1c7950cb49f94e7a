package dev.maxdens.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Lessons;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Seeds;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the length of warm-up in a chain that starts from an earlier run's draws. */
class TunedMoveTest {
  private static final int WARM_UP = 1000;

  /** Stays where it is, and says that it is tuned once it has taken so many steps. */
  private static final class Idle implements Move<Double> {
    private final int tunedAfter;
    private int steps;

    Idle(int tunedAfter) {
      this.tunedAfter = tunedAfter;
    }

    @Override
    public void step(Position<Double> position, UniformRandomProvider random) {
      steps++;
    }

    @Override
    public boolean isTuned() {
      return steps >= tunedAfter;
    }

    @Override
    public List<Tally> tallies() {
      return List.of();
    }

    @Override
    public List<KernelName> kernels() {
      return List.of();
    }

    @Override
    public void exchange(Archive archive) {}
  }

  private static final class NoLessons implements Lessons<Double> {
    @Override
    public int count() {
      return 0;
    }

    @Override
    public Double get(int r, Double current) {
      return current;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, 0, 40",
    "true, 40, 61",
    "true, 5000, 92",
    "false, 0, 310",
    "false, 5000, 1000"
  })
  void itEndsSoonestIfTheChainIsNearAndItsMovesAreTuned(boolean near, int tunedAfter, int steps) {
    Idle idle = new Idle(tunedAfter);
    TunedMove<Double> move = new TunedMove<>(idle, WARM_UP, true);
    move.startWarm(new NoLessons(), state -> near);
    Position<Double> position = new Position<>(x -> 0, 0.0, new Ledger(), String::valueOf);
    UniformRandomProvider random = Seeds.generator(1, "idle", 0);
    while (move.isBehind(WARM_UP)) {
      move.step(position, random);
    }
    assertThat(idle.steps).isEqualTo(steps);
  }
}
