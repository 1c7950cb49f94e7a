package dev.maxdens.models.moves;

import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.PseudoData;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Approximation;
import dev.maxdens.models.transports.ScalarApproximation;
import dev.maxdens.proposals.vector.CrankNicolson;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class TailsTest {
  private static Position<ChainState> at(Layout layout, double x) {
    ChainState chain = new ChainState(layout, new Object[] {Numbers.REAL.of(x)});
    return new Position<>(ChainState::refresh, chain, new Ledger(), String::valueOf);
  }

  private static double logPosterior(double x) {
    return 2 * x - 20 * Math.log1p(Math.exp(x)) - x * x / 18;
  }

  /**
   * Returns the chance that an over-relaxed proposal of {@code normal} is accepted, by quadrature.
   */
  private static double acceptance(Conjugate normal, double from) {
    double rho = CrankNicolson.FULL_STEP;
    double sum = 0;
    for (int k = -800; k <= 800; k++) {
      double noise = k / 100.0;
      double to =
          normal.a() + rho * (from - normal.a()) + Math.sqrt(1 - rho * rho) * normal.b() * noise;
      double logRatio =
          logPosterior(to) - logPosterior(from) + normal.logDensity(from) - normal.logDensity(to);
      sum += Math.exp(Math.min(0, logRatio) - noise * noise / 2) / Math.sqrt(2 * Math.PI) / 100;
    }
    return sum;
  }

  @Test
  void aNormalApproximationLeavesATailThatIsHeavierThanItsOwn() {
    Model model = new Model();
    var x = model.parameter("x", normal(0, 3));
    model.observe("y", new int[] {2}, (i, v) -> binomialLogit(20, v.get(x)));
    Layout layout = Spaces.of(model).example().layout();
    PseudoData data = new PseudoData(Conjugate.Form.NORMAL);
    Approximation approximation = new ScalarApproximation(0, Numbers.REAL, data);
    approximation.probe(at(layout, -2));
    approximation.probe(at(layout, -2.4));
    approximation.learn();
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    int accepted = 0;
    for (int tried = 0; tried < 2000; tried++) {
      accepted += approximation.jump(at(layout, -7), 1, random) ? 1 : 0;
    }
    Conjugate fitted = data.on(new Conjugate(Conjugate.Form.NORMAL, 0, 3));
    assertThat(acceptance(fitted, -7)).isLessThan(1e-4);
    double expected = 2000 * 0.1 * acceptance(fitted.widened(2), -7);
    assertThat(expected).isGreaterThan(50);
    assertThat((double) accepted).isCloseTo(expected, within(4 * Math.sqrt(expected)));
  }
}
