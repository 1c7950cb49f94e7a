package dev.maxdens.models.starts;

import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.Block;
import dev.maxdens.models.Blocks;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModeSearchTest {
  private static final int SIZE = 40;

  /**
   * Returns the mean, over ten climbs, of the log of a scale of scales. With no data, it should be
   * standard normal.
   */
  private static double meanLogSpread(IntFunction<int[]> children) {
    Model model = new Model();
    Block<Double> spread = model.parameter("spread", logNormal(0, 1));
    Blocks<Double> sd = model.each("sd", SIZE, (i, v) -> logNormal(0, v.get(spread)));
    model.each("x", SIZE, (i, v) -> normal(0, v.get(sd, i)));
    double sum = 0;
    for (int seed = 1; seed <= 10; seed++) {
      ChainState chain = Spaces.of(model).example().copy();
      chain.refresh();
      BitSet all = new BitSet();
      all.set(0, chain.layout().size());
      new ModeSearch(new Sparsity(chain, all, new BitSet()), n -> n <= SIZE, children)
          .run(chain, false, null, Seeds.generator(seed, "test", 0));
      sum +=
          chain.layout().domain(0) instanceof Numbers numbers
              ? numbers.coordinate(chain.state(0))
              : Double.NaN;
    }
    return sum / 10;
  }

  @Test
  void aScaleOfScalesStaysOutOfTheNeckOnlyAsALevelOfItsOwn() {
    assertThat(meanLogSpread(n -> n == 0 ? IntStream.rangeClosed(1, SIZE).toArray() : new int[0]))
        .isCloseTo(0, within(4.5 / Math.sqrt(10)));
    assertThat(meanLogSpread(n -> new int[0])).isLessThan(-10);
  }
}
