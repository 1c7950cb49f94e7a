package dev.maxdens.proposals.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static final int FEATURES = 40;
  private static final double GOAL = 1.6;

  /**
   * Rounds a step of three moves. The second sees to all features but the last, and the third to
   * that one alone. Returns the units of the third.
   */
  private static double unitsOfTheThird(double lastEarnsByTheSecond) {
    SquaredJumps jumps = new SquaredJumps(3, FEATURES);
    Arrays.fill(jumps.cost, 1);
    jumps.cost[1] = 10;
    Arrays.fill(jumps.distance[0], 0.01);
    Arrays.fill(jumps.distance[1], 2);
    jumps.distance[1][FEATURES - 1] = lastEarnsByTheSecond;
    jumps.distance[2][FEATURES - 1] = 1;
    double[] weights = new double[FEATURES];
    Arrays.fill(weights, 1);
    double[] units = {1, 1, 1};
    Budget.round(jumps, units, weights, GOAL, 100);
    return units[2];
  }

  @Test
  void keepsTheOnlyMoveOfOneFeatureAmongMany() {
    assertThat(unitsOfTheThird(0)).isOne();
  }

  @Test
  void cutsAMoveWhoseFeatureDoesWellWithoutIt() {
    assertThat(unitsOfTheThird(2)).isZero();
  }
}
