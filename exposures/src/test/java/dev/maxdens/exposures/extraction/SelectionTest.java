package dev.maxdens.exposures.extraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import java.util.List;
import org.junit.jupiter.api.Test;

class SelectionTest {
  private static final double[][] SIGNATURES = {
    {0.7, 0.2, 0.05, 0.05}, {0.1, 0.1, 0.7, 0.1}, {0.25, 0.25, 0.25, 0.25}
  };
  private static final double[] COUNTS = {730, 230, 260, 80};

  private static double[] choose(double[] from, double... prices) {
    return new Selection(COUNTS, SIGNATURES, from, 0, prices).exposures();
  }

  @Test
  void aTumourGetsItsOwnSignaturesFromAnyStart() {
    for (double[] from : new double[][] {{400, 400, 400}, {0, 0, 1300}, {1300, 0, 0}}) {
      assertThat(choose(from, 2, 2, 2)).containsExactly(new double[] {1000, 300, 0}, within(1e-3));
    }
  }

  @Test
  void aSignatureThatIsRuledOutIsReplaced() {
    double[] exposures = choose(new double[] {1000, 300, 0}, 2, Double.POSITIVE_INFINITY, 2);
    assertThat(exposures[1]).isZero();
    assertThat(exposures[2]).isPositive();
  }

  @Test
  void aMixtureIsRecognisedAsOne() {
    Catalogue catalogue =
        Catalogue.of(List.of("a", "b", "c", "d"), List.of("one", "two", "flat"), SIGNATURES);
    double[] mixture = Vectors.plus(Vectors.times(0.7, SIGNATURES[0]), 0.3, SIGNATURES[1]);
    assertThat(Likeness.of(mixture, catalogue, 3)).hasToString("0.70 one + 0.30 two");
    assertThat(Likeness.of(SIGNATURES[1], catalogue, 3)).hasToString("two");
  }
}
