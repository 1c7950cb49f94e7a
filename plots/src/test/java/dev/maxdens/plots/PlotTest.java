package dev.maxdens.plots;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotTest {
  @TempDir Path folder;

  private static Draws draws(Transform transform, DoubleUnaryOperator fromNormal) {
    RandomGenerator random = new Random(1);
    double[][] chains =
        Stream.generate(
                () ->
                    DoubleStream.generate(random::nextGaussian)
                        .limit(200)
                        .map(fromNormal)
                        .toArray())
            .limit(2)
            .toArray(double[][]::new);
    return Draws.of(List.of(new Variable("x", transform)), new double[][][] {chains});
  }

  @Test
  void valuesNearABoundGetTheirOwnAxis() {
    assertThat(Scaled.of(draws(Transform.IDENTITY, z -> z), "x").transform)
        .isEqualTo(Transform.IDENTITY);
    assertThat(Scaled.of(draws(Transform.LOGIT, z -> z / 2), "x").transform)
        .isEqualTo(Transform.IDENTITY);
    assertThat(Scaled.of(draws(Transform.IDENTITY, z -> Math.exp(5 * z - 40)), "x").transform)
        .isEqualTo(Transform.LOG);
    assertThat(Scaled.of(draws(Transform.LOG, z -> z - 5000), "x").transform)
        .isEqualTo(Transform.LOG);
    assertThat(Scaled.of(draws(Transform.LOGIT, z -> 1000 * z), "x").transform)
        .isEqualTo(Transform.LOGIT);
  }

  @Test
  void everyPlotShowsItsDrawsHoweverExtreme() throws IOException {
    for (Draws draws :
        List.of(
            draws(Transform.LOGIT, z -> 1000 * z),
            draws(Transform.IDENTITY, z -> 1e-200 * z),
            draws(Transform.IDENTITY, z -> z > 2 ? Double.NaN : z))) {
      List<Path> files = Plot.writeAll(draws, folder);
      assertThat(files).hasSize(5);
      for (String name : List.of("trace", "rank", "histogram", "intervals")) {
        BufferedImage image = ImageIO.read(folder.resolve(name + ".png").toFile());
        int[] belowTheLegend =
            image.getRGB(
                0, 170, image.getWidth(), image.getHeight() - 170, null, 0, image.getWidth());
        assertThat(
                Arrays.stream(belowTheLegend)
                    .filter(rgb -> (rgb & 0xff) - (rgb >> 16 & 0xff) > 100)
                    .count())
            .as(name)
            .isGreaterThan(500);
      }
    }
  }

  @Test
  void manyVariablesArePaged() throws IOException {
    List<Variable> variables =
        IntStream.range(0, 13)
            .mapToObj(v -> new Variable("constant " + v, Transform.IDENTITY))
            .toList();
    assertThat(Plot.writeAll(Draws.of(variables, new double[13][1][1]), folder))
        .hasSize(10)
        .contains(folder.resolve("trace-2.png"));
  }
}
