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
import org.junit.jupiter.api.Test;

class MeanHessianTest {
  /** The negative Hessian of this model is 1 + cosh x. */
  @Test
  void theFirstDrawsOfAnEarlierRunAreAveraged() {
    Model model = new Model();
    var x = model.parameter("x", normal(0, 1));
    model.term(v -> -Math.cosh(v.get(x)));
    ChainState example = Spaces.of(model).example();
    BitSet all = new BitSet();
    all.set(0);
    MeanHessian hessian = new MeanHessian(new Sparsity(example, all, new BitSet()));

    double expected = 1;
    for (int k = 0; k < 2 * Tuning.WARM_EXPANSIONS; k++) {
      hessian.learnFrom(new ChainState(example.layout(), new Object[] {Numbers.REAL.at(0.2 * k)}));
      expected += k < Tuning.WARM_EXPANSIONS ? Math.cosh(0.2 * k) / Tuning.WARM_EXPANSIONS : 0;
    }
    hessian.retune(false);
    assertThat(Math.exp(2 * hessian.metric().logDeterminant()))
        .isCloseTo(expected, withinPercentage(0.1));
  }
}
