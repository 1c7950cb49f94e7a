package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LabelledDrawsTest {
  private static final List<String> NAMES =
      List.of(
          "mu",
          "level[Oslo]",
          "level[Møre og Romsdal]",
          "level[Washington, D.C.]",
          "level[7]",
          "level[\"Old\" town [east]]",
          "line[b,1]",
          "line[b,2]",
          "line[a,1]",
          "line[a,2]");

  @TempDir Path folder;

  private static Draws draws() {
    double[][][] stored = new double[NAMES.size()][1][];
    Arrays.setAll(stored, v -> new double[][] {{v + 0.5, v - 0.25, 3 * v + 0.125}});
    return Draws.of(
        NAMES.stream().map(name -> new Variable(name, Transform.IDENTITY)).toList(), stored);
  }

  @ParameterizedTest
  @EnumSource(DrawWriter.Format.class)
  void labelsComeBackFromEveryFormat(DrawWriter.Format format) throws IOException {
    Draws read =
        DrawFiles.read(DrawWriter.of(format).write(draws(), folder.resolve("draws.csv"))).draws();
    assertThat(read.variables()).containsExactlyInAnyOrderElementsOf(draws().variables());
    NAMES.forEach(name -> assertThat(read.values(name)).isDeepEqualTo(draws().values(name)));
  }

  @Test
  void stanGetsWholeNumbersInTheOrderOfTheLabels() throws IOException {
    Path file = folder.resolve("draws.csv");
    DrawWriter.of(DrawWriter.Format.CMDSTAN).write(draws(), file);
    assertThat(Files.readAllLines(file))
        .contains(
            "lp__,accept_stat__,mu,level.1,level.2,level.3,level.4,level.5,line.1.1,line.2.1,line.1.2,line.2.2");
  }
}
