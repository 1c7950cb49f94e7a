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

class UnskewedChartTest {
  private static final Beta EXACT = Beta.of(0.8, 5);

  /** Jumps on the logit, by a fit to another Beta, with a share of the chart's Jacobian dropped. */
  private static double error(double dropped) {
    UniformRandomProvider source = Seeds.generator(1, "fit", 0);
    List<double[]> points =
        Stream.generate(() -> new double[] {Beta.of(0.6, 3).sample(source).logit()})
            .limit(500)
            .toList();
    UnskewedChart chart = new UnskewedChart(1);
    chart.learn(points.toArray(double[][]::new));
    Ellipsoid<double[]> fit = new Ellipsoid<>(List.of(chart));
    fit.learn(points);
    Target<double[]> target =
        u -> {
          Probability p = Probability.ofLogit(u[0]);
          return EXACT.logDensity(p) + p.log() + p.logComplement() - dropped * chart.logJacobian(u);
        };
    Position<double[]> position =
        new Position<>(target, new double[1], new Ledger(), Arrays::toString);
    StudentJump<double[]> jump = new StudentJump<>(fit, "");
    double[] logits = new double[20_000];
    for (int i = 0; i < logits.length; i++) {
      jump.step(position, source);
      logits[i] = position.state()[0];
    }
    VariableSummary p =
        Summary.of(
                Draws.of(List.of(new Variable("p", Transform.LOGIT)), new double[][][] {{logits}}))
            .variable("p");
    assertThat(p.essBulk()).isGreaterThan(10_000);
    return Math.abs(p.mean() - EXACT.mean()) / p.mcseMean();
  }

  @Test
  void jumpsInItAreExactOnlyWithItsJacobian() {
    assertThat(error(0)).isLessThan(4.5);
    assertThat(error(1)).isGreaterThan(4.5);
  }
}
