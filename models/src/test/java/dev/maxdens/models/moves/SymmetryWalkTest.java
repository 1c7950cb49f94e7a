package dev.maxdens.models.moves;

import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Model;
import dev.maxdens.models.geometry.Symmetries;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The data know each product of a gain and a signal almost exactly, but nothing of the gains'
 * common size.
 */
class SymmetryWalkTest {
  private static final int SIZE = 4;
  private static final double[] PRODUCTS = {-1.5, -0.5, 1, 2};
  private static final int[][] ARRAYS = {{0, 1, 2, 3}, {4, 5, 6, 7}};

  private final Model model = new Model();

  SymmetryWalkTest() {
    Blocks<Double> gain = model.each("gain", SIZE, logNormal(0, 1));
    Blocks<Double> signal = model.each("signal", SIZE, normal(0, 1));
    model.observe(
        "y",
        SIZE * SIZE,
        (n, v) ->
            normal(PRODUCTS[n % SIZE], 1e-3)
                .logDensity(v.get(gain, n / SIZE) * v.get(signal, n % SIZE)));
    model
        .initial(gain, i -> 1.0)
        .initial(signal, i -> PRODUCTS[i])
        .derived("log", v -> v.log(gain, 0));
  }

  /** Every log gain is t, and each signal is its product over the gain, with the volume e^−t. */
  private static double exactLog() {
    double mass = 0;
    double moment = 0;
    for (double t = -5; t < 5; t += 1e-3) {
      double density =
          Math.exp(
              -SIZE * (t * t / 2 + t) - Vectors.dot(PRODUCTS, PRODUCTS) * Math.exp(-2 * t) / 2);
      mass += density;
      moment += t * density;
    }
    return moment / mass;
  }

  private Summary withWalks(Move<ChainState> move) {
    return Summary.of(
        Chosen.run(
                model,
                start -> {
                  List<Move<ChainState>> moves = new ArrayList<>(List.of(move));
                  for (int n = 0; n < 2 * SIZE; n++) {
                    moves.add(new Walk(n, (Line) start.layout().domain(n), null));
                  }
                  return moves;
                },
                1)
            .draws());
  }

  @Test
  void followsTheRidgeAndNeedsItsJacobian() {
    Symmetries symmetries = new Symmetries(ARRAYS);
    Exact.assertMean(withWalks(new SymmetryWalk(symmetries, "", 0)), "log", exactLog());
    assertThat(symmetries.count()).isEqualTo(1);

    Summary wrong =
        withWalks(
            new Plain(
                (at, random) -> {
                  symmetries.follow(0, Variates.normal(random), at.state());
                  Changes.offer(at, 0, random);
                }));
    assertThat(Exact.error(wrong, "log", exactLog())).isGreaterThan(4.5);
  }

  @Test
  void isPlannedForArraysOfLocals() {
    Model wide = new Model();
    Blocks<Double> gain = wide.each("gain", 20, logNormal(0, 1));
    Blocks<Double> signal = wide.each("signal", 20, normal(0, 1));
    wide.observe(
        "y",
        400,
        (n, v) ->
            normal(n % 20 / 5.0 - 2, 0.01).logDensity(v.get(gain, n / 20) * v.get(signal, n % 20)));
    assertThat(wide.plan())
        .containsPattern(
            "(?m)^group move +shift and rescale +if it improves mixing +gain, signal *$");
  }
}
