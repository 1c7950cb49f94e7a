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
import java.util.List;
import java.util.Map;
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
  void anArrayOfHundredsFitsOnePageOfIntervalsAndOneOverview() throws IOException {
    Path file = folder.resolve("page.png");
    Plot.INTERVALS.write(normals(250), file, "y");
    assertThat(pixels(file, Ink.of(0))).isGreaterThan(250 * 500);
    Plot.writeOverview(normals(250), file);
    assertThat(pixels(file, Ink.of(0))).isGreaterThan(10_000);
    assertThatThrownBy(() -> Plot.TRACE.write(normals(250), file, "y"))
        .hasMessageContaining("not 250");
  }

  @Test
  void aStatisticOfYourOwnIsCheckedInEachGroup() throws IOException {
    ReplicatePlot plot =
        ReplicatePlot.of(normals(3), "y", new double[] {9, -9, 8})
            .statistic("first", x -> x[0])
            .by(new int[] {1, 0, 1}, List.of("low", "high"));
    assertThat(plot.pValues()).isEqualTo(Map.of("first[low]", 1.0, "first[high]", 0.0));
    plot.write(folder.resolve("groups.png"));
    assertThat(pixels(folder.resolve("groups.png"), Ink.of(5))).isGreaterThan(10_000);
    assertThatThrownBy(() -> plot.by(new int[] {0, 1, 2}, List.of("a", "b")))
        .hasMessageContaining("[0, 1], but is 2");
    assertThatThrownBy(() -> ReplicatePlot.of(normals(3), "y"))
        .hasMessageContaining("give the data too");
  }

  @Test
  void theStatisticsSuitTheData() {
    assertThat(ReplicatePlot.of(normals(3), "y", new double[] {0, 0, 1}).pValues())
        .containsOnlyKeys("mean", "standard deviation", "largest", "smallest");
    Draws coins = Draws.of(normals(1).variables(), new double[][][] {{{0, 1, 1, 1}}});
    assertThat(ReplicatePlot.of(coins, "y", new double[] {0}).pValues())
        .isEqualTo(Map.of("share of ones", 0.875));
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
