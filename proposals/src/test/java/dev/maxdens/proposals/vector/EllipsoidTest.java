package dev.maxdens.proposals.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EllipsoidTest {
  /** In the last case, the window has added little to the draws that an earlier run gave it. */
  @ParameterizedTest
  @CsvSource({"120, 180, true", "240, 360, false", "175, 180, false"})
  void aFitAsksForMoreDrawsOnlyIfTheyAreFewAndGrowing(int before, int after, boolean asks) {
    UniformRandomProvider random = Seeds.generator(1, "fit", 0);
    List<double[]> draws = Stream.generate(() -> Variates.normals(2, random)).limit(after).toList();
    Ellipsoid<double[]> fit = new Ellipsoid<>(List.of(new UnskewedChart(2)));
    fit.learn(draws.subList(0, before));
    fit.learn(draws);
    assertThat(fit.needsMoreDraws()).isEqualTo(asks);
  }
}
