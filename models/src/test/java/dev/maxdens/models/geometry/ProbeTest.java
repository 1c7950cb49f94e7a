package dev.maxdens.models.geometry;

import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.engine.Incident;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.OutOfRangeCounts;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProbeTest {
  /** Evaluates the likelihood at x, and returns what the run would report. */
  private static List<Incident> reportAt(double x) {
    Model model = new Model();
    Block<Double> sd = model.real("sd", 1);
    double[] means = {0, 1};
    model.term(v -> normal(means[(int) v.get(sd).doubleValue()], v.get(sd)).logDensity(0));
    ChainState chain = Spaces.of(model).example().copy();
    OutOfRangeCounts counts = new OutOfRangeCounts();
    chain.reportTo(counts);
    Probe probe = Probe.at(chain);
    probe.states[0] = Numbers.REAL.of(x);
    assertThat(probe.evaluate(1)).isNaN();
    probe.settle(chain);
    return counts.incidents();
  }

  @Test
  void aParameterOutOfRangeIsNoFailure() {
    assertThat(reportAt(-0.5)).isEmpty();
  }

  @Test
  void anyOtherExceptionIsReported() {
    assertThat(reportAt(5))
        .singleElement()
        .matches(incident -> incident.name().contains("ArrayIndexOutOfBounds"));
  }
}
