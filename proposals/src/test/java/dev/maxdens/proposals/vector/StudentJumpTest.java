package dev.maxdens.proposals.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Target;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Twelve standard normals, moved by a fit that is wrong, so that whole jumps would seldom be
 * accepted.
 */
class StudentJumpTest {
  private static final int SIZE = 12;

  /** Returns the square of the first coordinate, whose mean is 1. */
  private static VariableSummary square(
      double tooWide,
      double keptOfHastings,
      int draws,
      Function<Ellipsoid<double[]>, Move<double[]>> maker) {
    UniformRandomProvider random = Seeds.generator(1, "fit", 0);
    Ellipsoid<double[]> fit = new Ellipsoid<>(List.of(new UnskewedChart(SIZE)));
    fit.learn(
        Stream.generate(() -> Vectors.times(tooWide, Variates.normals(SIZE, random)))
            .limit(100)
            .toList());
    // To multiply the target by the proposal's density is to drop the Hastings ratio.
    Target<double[]> target =
        x -> -Vectors.dot(x, x) / 2 + (1 - keptOfHastings) * fit.student().logDensity(x);
    Position<double[]> position =
        new Position<>(target, new double[SIZE], new Ledger(), Arrays::toString);
    Move<double[]> move = maker.apply(fit);
    double[] squares = new double[draws];
    for (int i = -1000; i < squares.length; i++) {
      move.advance(position, random, i + 1000, 1000);
      squares[Math.max(i, 0)] = Math.pow(position.state()[0], 2);
    }
    assertThat(move.tallies().get(0).acceptance().rate()).isBetween(0.25, 0.6);
    return Summary.of(
            Draws.of(List.of(new Variable("x", Transform.IDENTITY)), new double[][][] {{squares}}))
        .variable("x");
  }

  private static double error(VariableSummary square) {
    return Math.abs(square.mean() - 1) / square.mcseMean();
  }

  /** At 1.4 some of the coordinates are drawn whole, and at 3 a few turn part of the way. */
  @ParameterizedTest
  @ValueSource(doubles = {1.4, 3})
  void aPartialJumpIsExactOnlyWithItsHastingsRatio(double tooWide) {
    VariableSummary right = square(tooWide, 1, 60_000, fit -> new StudentJump<>(fit, ""));
    assertThat(right.essBulk()).isGreaterThan(1000);
    assertThat(error(right)).isLessThan(4.5);
    assertThat(error(square(tooWide, 0, 240_000, fit -> new StudentJump<>(fit, ""))))
        .isGreaterThan(4.5);
  }

  /** The geometric mean of the scales of a fit to many standard normal points. */
  private static double scaleOfFit(int size) {
    UniformRandomProvider random = Seeds.generator(1, "scale", 0);
    double[][] points = new double[20_000][];
    Arrays.setAll(points, i -> Variates.normals(size, random));
    return Math.exp(Student.fit(points).logVolume() / size);
  }

  @Test
  void aFitHasAMarginForItsTailsOnlyWhereThatCostsFewAcceptances() {
    assertThat(scaleOfFit(2)).isBetween(1.05, 1.15);
    assertThat(scaleOfFit(30)).isBetween(0.98, 1.02);
  }

  @Test
  void aPoorJumpIsBackedByAPlainOneAndAWalk() {
    List<Move<double[]>> made = new ArrayList<>();
    VariableSummary square =
        square(
            2,
            1,
            150_000,
            fit -> {
              made.add(StudentJump.withFallbacks(fit, SIZE, ""));
              return made.get(0);
            });
    assertThat(error(square)).isLessThan(4.5);
    assertThat(made.get(0).tallies())
        .hasSize(3)
        .allSatisfy(tally -> assertThat(tally.acceptance().accepted()).isGreaterThan(1000));
  }
}
