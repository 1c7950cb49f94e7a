package dev.maxdens.proposals.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  /** Draws one of two numbers afresh, and notes each step in which it does. */
  private record Redraw(int coordinate, double cost, double[] clock, List<Integer> steps)
      implements Move<double[]> {
    @Override
    public void step(Position<double[]> position, UniformRandomProvider random) {
      double[] next = position.state().clone();
      next[coordinate] = Variates.normal(random);
      position.moveTo(next, 0);
      clock[0] += cost;
      steps.add((int) clock[1]);
    }

    @Override
    public boolean guardsTails(boolean fitsArePoor) {
      return cost == GUARD_COST;
    }

    @Override
    public List<Tally> tallies() {
      return List.of();
    }
  }

  private static final double ALLOWANCE = 2000;

  /** A move of this cost guards the tails. */
  private static final double GUARD_COST = 444;

  private final double[] clock = new double[2];

  /** Warms up for 1,000 steps, and has the moves note the 2,000 after those. */
  private void run(List<Redraw> moves) {
    // As in any real schedule, the baseline moves each feature at least a little.
    Function<double[], double[]> features = x -> new double[] {x[0], x[1] + x[0] / 20};
    Schedule<double[]> schedule =
        new Schedule<>(
            List.copyOf(moves), 1, ALLOWANCE, features, new double[] {1, 1}, at -> clock[0]);

    Position<double[]> position =
        new Position<>(x -> 0, new double[2], new Ledger(), Arrays::toString);
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    for (int step = 0; step < 3000; step++) {
      if (step == 1000 || (step < 1000 && Move.endsWindow(step, 1000))) {
        schedule.retune(step == 1000);
        moves.forEach(move -> move.steps.clear());
      }
      clock[1] = step;
      schedule.step(position, random);
    }
  }

  private Redraw redraw(int coordinate, double cost) {
    return new Redraw(coordinate, cost, clock, new ArrayList<>());
  }

  @Test
  void theCostlierOfTwoEqualMovesIsDropped() {
    List<Redraw> moves = List.of(redraw(0, 100), redraw(1, 100), redraw(1, 400));
    run(moves);
    assertThat(moves.get(1).steps).isNotEmpty();
    assertThat(moves.get(2).steps).isEmpty();
  }

  @Test
  void aMoveThatGuardsTheTailsIsMadeInEveryStepAllTheSame() {
    List<Redraw> moves = List.of(redraw(0, 100), redraw(1, 100), redraw(1, GUARD_COST));
    run(moves);
    assertThat(moves.get(2).steps).hasSize(2000).doesNotHaveDuplicates();
  }

  @Test
  void onlyASlowChainTakesStepsBeyondTheAllowance() {
    assertThat(workOfAStepOn(redraw(1, 5000))).isLessThan(ALLOWANCE);
    assertThat(workOfAStepOn(redraw(1, 50_000))).isBetween(1.5 * ALLOWANCE, 5 * ALLOWANCE);
  }

  private double workOfAStepOn(Redraw costly) {
    run(List.of(redraw(0, 100), costly));
    return costly.steps.size() * costly.cost / 2000;
  }

  @Test
  void aMoveThatIsMadeLessThanOnceAStepIsEvenlySpaced() {
    Redraw costly = redraw(1, 5000);
    run(List.of(redraw(0, 100), costly));
    double meanGap = 2000.0 / costly.steps.size();
    assertThat(meanGap).isBetween(2.0, 10.0);
    for (int k = 1; k < costly.steps.size(); k++) {
      assertThat((double) costly.steps.get(k) - costly.steps.get(k - 1)).isLessThan(2 * meanGap);
    }
  }

  @Test
  void theLastEighthOfWarmUpIsAWindowOfItsOwn() {
    assertThat(IntStream.range(300, 1000).filter(step -> Move.endsWindow(step, 1000)))
        .containsExactly(388, 583, 875);
  }
}
