package dev.maxdens.models.geometry;

import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.maxdens.core.engine.Tuning;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.util.BitSet;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class MeanHessianTest {
  /** The negative Hessian of this model is 1 + cosh x. */
  @Test
  void oneEarlierDrawForEachStepServesUntilItsTimeIsUp() {
    Model model = new Model();
    var x = model.parameter("x", normal(0, 1));
    model.term(v -> -Math.cosh(v.get(x)));
    ChainState example = Spaces.of(model).example();
    BitSet all = new BitSet();
    all.set(0);
    MeanHessian hessian = new MeanHessian(new Sparsity(example, all, new BitSet()));

    DoubleFunction<ChainState> at =
        value -> new ChainState(example.layout(), new Object[] {Numbers.REAL.at(value)});
    int lessons = 5;
    double expected = 1;
    for (int step = 0; step < lessons * Tuning.STEPS_PER_LESSON; step++) {
      if (step < lessons) {
        hessian.learnFrom(at.apply(0.2 * step));
        hessian.learnFrom(at.apply(3));
        expected += Math.cosh(0.2 * step) / lessons;
      }
      hessian.of(example).observe(at.apply(4 * (step % 2)), 1e6);
    }
    hessian.retune(false);
    assertThat(curvature(hessian)).isCloseTo(expected, withinPercentage(0.1));

    for (int step = 0; step < Tuning.LEAST_STEPS_APART; step++) {
      hessian.of(example).observe(at.apply(4), 1e6);
    }
    hessian.retune(false);
    assertThat(curvature(hessian)).isGreaterThan(2 * expected);
  }

  private static double curvature(MeanHessian hessian) {
    return Math.exp(2 * hessian.metric().logDeterminant());
  }
}
