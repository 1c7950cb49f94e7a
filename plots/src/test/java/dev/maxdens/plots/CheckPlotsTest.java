package dev.maxdens.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.plots.figure.Ink;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckPlotsTest {
  @TempDir Path folder;

  private static Draws normals(int variables) {
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    double[][][] stored = new double[variables][1][];
    Arrays.stream(stored).forEach(chains -> chains[0] = Variates.normals(200, random));
    return Draws.of(
        IntStream.rangeClosed(1, variables)
            .mapToObj(i -> new Variable("y[" + i + "]", Transform.IDENTITY))
            .toList(),
        stored);
  }

  private static long pixels(Path file, Ink ink) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .filter(rgb -> (rgb & 0xffffff) == ink.rgb())
        .count();
  }

  @Test
  void aPairPlotMarksTheDivergentDraws() throws IOException {
    Path file = folder.resolve("pairs.png");
    PairPlot.write(normals(3), file);
    assertThat(pixels(file, Ink.of(1))).isZero();
    double[] marks = IntStream.range(0, 200).mapToDouble(i -> i % 4 == 0 ? 1 : 0).toArray();
    PairPlot.write(normals(3).withDivergences(new double[][] {marks}), file, "y");
    assertThat(pixels(file, Ink.of(1))).isGreaterThan(3000);
    assertThatThrownBy(() -> PairPlot.write(normals(9), file, "y"))
        .hasMessageContaining("[2, 8], but is 9");
  }

  @Test
  void replicatesAreDrawnBesideDataOfTheirSize() throws IOException {
    Path file = folder.resolve("check.png");
    ReplicatePlot.write(normals(3), "y", new double[] {0.5, Double.NaN, 7}, file);
    assertThat(pixels(file, Ink.of(5))).isGreaterThan(10_000);
    assertThatThrownBy(() -> ReplicatePlot.write(normals(3), "y", new int[2], file))
        .hasMessageContaining("have 3 numbers, but the data have 2");
  }
}
