package dev.maxdens.proposals.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Target;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ChartsTest {
  private static final Beta EXACT = Beta.of(0.8, 5);

  private final UniformRandomProvider source = Seeds.generator(1, "fit", 0);
  private final UnskewedChart chart = new UnskewedChart(1);
  private final Ellipsoid<double[]> fit = new Ellipsoid<>(List.of(new UnskewedChart(1), chart));

  /** The logits of another Beta. */
  private final List<double[]> points =
      Stream.generate(() -> new double[] {Beta.of(0.6, 3).sample(source).logit()})
          .limit(500)
          .toList();

  ChartsTest() {
    chart.learn(points.toArray(double[][]::new));
    fit.learn(points);
  }

  /** Jumps on the logit, with a {@code fault} added to the log density. */
  private double error(StudentJump<double[]> jump, Target<double[]> fault, int leastEss) {
    Target<double[]> target =
        u -> {
          Probability p = Probability.ofLogit(u[0]);
          return EXACT.logDensity(p) + p.log() + p.logComplement() + fault.logDensity(u);
        };
    Position<double[]> position =
        new Position<>(target, new double[1], new Ledger(), Arrays::toString);
    double[] logits = new double[20_000];
    for (int i = 0; i < logits.length; i++) {
      jump.step(position, source);
      logits[i] = position.state()[0];
    }
    VariableSummary p =
        Summary.of(
                Draws.of(List.of(new Variable("p", Transform.LOGIT)), new double[][][] {{logits}}))
            .variable("p");
    assertThat(p.essBulk()).isGreaterThan(leastEss);
    return Math.abs(p.mean() - EXACT.mean()) / p.mcseMean();
  }

  @Test
  void jumpsInTheUnskewedChartAreExactOnlyWithItsJacobian() {
    assertThat(fit.chart()).isSameAs(chart);
    assertThat(error(new StudentJump<>(fit, ""), u -> 0, 10_000)).isLessThan(4.5);
    assertThat(error(new StudentJump<>(fit, ""), u -> -chart.logJacobian(u), 10_000))
        .isGreaterThan(4.5);
  }

  @Test
  void jumpsInAChartOfQuantilesAreExactOnlyWithItsJacobian() {
    QuantileChart quantiles = new QuantileChart(1);
    quantiles.learn(points.toArray(double[][]::new));
    Ellipsoid<double[]> copula = new Ellipsoid<>(List.of(quantiles));
    copula.learn(points);
    assertThat(error(new StudentJump<>(copula, ""), u -> 0, 10_000)).isLessThan(4.5);
    assertThat(error(new StudentJump<>(copula, ""), u -> -quantiles.logJacobian(u), 4000))
        .isGreaterThan(4.5);
  }

  /** To multiply the target by the proposal's density is to drop the Hastings ratio. */
  @Test
  void aPlainJumpPassesItByAndIsExactOnlyWithItsHastingsRatio() {
    Student straight = fit.inFirstChart().student();
    assertThat(straight).isNotSameAs(fit.student());
    assertThat(error(StudentJump.plain(fit, ""), u -> 0, 4000)).isLessThan(4.5);
    assertThat(error(StudentJump.plain(fit, ""), straight::logDensity, 4000)).isGreaterThan(4.5);
  }
}
