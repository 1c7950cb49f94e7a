package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeightTableTest {
  private static final Path INPUTS = DialectsTest.INPUTS.resolve("opportunities");
  private static final Catalogue SIGNATURES = Catalogue.readSignatures(INPUTS.resolve("sigs.csv"));

  @TempDir Path folder;

  private static double[] weights(Path file, Catalogue signatures) {
    return Catalogue.readWeights(file, signatures).values("weight");
  }

  private double[] weights(String rows, String... channels) throws IOException {
    Path file =
        Files.writeString(folder.resolve("w.csv"), "label,weight\n" + rows.replace(' ', '\n'));
    return weights(
        file, Catalogue.of(List.of(channels), List.of("s"), new double[1][channels.length]));
  }

  @Test
  void finerWeightsAreAveraged() throws IOException {
    assertThat(weights(INPUTS.resolve("finer.csv"), SIGNATURES)).hasSize(96).containsOnly(1);
    assertThat(weights("ACA,1 TGT,3 ATA,5", "A[C>A]A", "A[T>G]A")).containsExactly(2, 5);
  }

  @Test
  void aContextsWeightHoldsForItsThreeChannels() {
    assertThat(weights(INPUTS.resolve("contexts-32.csv"), SIGNATURES))
        .isEqualTo(weights(INPUTS.resolve("contexts-96.csv"), SIGNATURES));
  }

  @Test
  void anyCoarserWeightHoldsForAllWithinIt() throws IOException {
    assertThat(weights("ACA,2 A[T]A,3", "T:A[C>A]A", "U:A[C>A]A", "GA[T>G]AC"))
        .containsExactly(2, 2, 3);
    assertThat(weights("A[C>A]A,2 A[C>G]A,3", "T:A[C>A]A", "U:A[C>G]A")).containsExactly(2, 3);
  }

  @Test
  void aMissingRepeatedOrForeignWeightIsRefused() {
    assertThatThrownBy(() -> weights("ACA,2 ACC,1", "A[C>A]A", "A[T>G]A"))
        .hasMessageContaining("missing channels of the signatures: A[T>G]A");
    assertThatThrownBy(() -> weights("ACA,2 aca,1", "A[C>A]A"))
        .hasMessageContaining("stands twice");
    assertThatThrownBy(() -> weights("ACA,2 other,1", "A[C>A]A"))
        .hasMessageContaining("\"other\" is not a channel");
  }
}
