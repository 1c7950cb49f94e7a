package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The data frames of ArviZ and of R's posterior, with what they hold beside plain draws. */
class FramesTest {
  private static DrawFiles read(String file) {
    return DrawFiles.read(List.of(DialectsTest.INPUTS.resolve(file)));
  }

  private static double mean(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).average().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "arviz-posterior.csv,theta[0],theta[1],0",
    "arviz-coordinates.csv,theta[north],theta[south],3",
    "arviz-prior.csv,theta[0],theta[1],3"
  })
  void tuplesGiveTheNamesOfThePosteriorAlone(
      String file, String north, String south, int divergences) {
    Draws draws = read(file).draws();
    assertThat(draws.variables()).extracting(Variable::name).startsWith("mu", north, south);
    assertThat(List.of(draws.chains(), draws.length())).containsExactly(2, 12);
    assertThat(mean(draws.values(north))).isCloseTo(0.04625, within(1e-9));
    assertThat(mean(draws.values(south))).isCloseTo(9.94, within(0.001));
    assertThat(24 * draws.divergences().map(FramesTest::mean).orElse(0.0)).isEqualTo(divergences);
  }

  @Test
  void coordinatesMayBeNumbersAndAVariableMayBeNamedEnergy(@TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("draws.csv"),
            "chain,draw,energy,\"('b', np.int64(2001), 'x, y')\"\n0,0,1,2\n0,1,3,4\n");
    assertThat(DrawFiles.read(List.of(file)).draws().variables())
        .extracting(Variable::name)
        .containsExactly("energy", "b[2001,x, y]");
  }

  @Test
  void weightsAreNoVariableAndAreSaidNotToBeApplied() {
    DrawFiles read = read("log-weight.csv");
    assertThat(read.draws().variables()).extracting(Variable::name).containsExactly("mu");
    assertThat(read.warnings()).singleElement().asString().contains("weights were not applied");
  }
}
