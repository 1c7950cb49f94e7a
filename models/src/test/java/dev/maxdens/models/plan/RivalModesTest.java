package dev.maxdens.models.plan;

import static dev.maxdens.models.Families.logSumExp;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.engine.Incident;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** A chain that stays near 0 is told of a point at 500, where its optimiser came to rest. */
class RivalModesTest {
  private static List<Incident> incidents(double logWeightAt500) {
    Model model = new Model();
    Block<Double> x = model.real("x", 0);
    model.term(
        v ->
            logSumExp(
                normal(0, 1).logDensity(v.get(x)),
                logWeightAt500 + normal(500, 1).logDensity(v.get(x))));
    ChainState example = Spaces.of(model).example();
    Plan plan = new Plan(example, Set.of());
    RivalModes rivals = new RivalModes(plan, () -> new Assembly(plan).sweepOfAll());
    rivals.add(at(example, 500), Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    for (int step = 0; step < 300; step++) {
      rivals.observe(at(example, Variates.normal(random)));
    }
    return rivals.incidents();
  }

  private static ChainState at(ChainState example, double x) {
    return new ChainState(example.layout(), new Object[] {Numbers.REAL.of(x)});
  }

  @Test
  void aSeparateModeIsReported() {
    assertThat(incidents(0))
        .singleElement()
        .matches(incident -> incident.warning().contains("x is about 500"));
  }

  @Test
  void aPointOnTheSlopeOfTheSameModeIsNot() {
    assertThat(incidents(Double.NEGATIVE_INFINITY)).isEmpty();
  }
}
