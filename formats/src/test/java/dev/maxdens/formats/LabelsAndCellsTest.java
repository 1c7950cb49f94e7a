package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables whose labels, names or first cell invite a misreading. */
class LabelsAndCellsTest {
  private static final Path INPUTS = DialectsTest.INPUTS;

  @TempDir Path folder;

  private static Catalogue counts(String name, Path file) {
    return Catalogue.readCounts(file, Catalogue.readSignatures(INPUTS.resolve(name + "/sigs.csv")));
  }

  private static Catalogue counts(String name, String file) {
    return counts(name, INPUTS.resolve(name).resolve(file));
  }

  private Path write(String lines) throws IOException {
    return Files.writeString(folder.resolve("table.csv"), lines.replace('/', '\n') + "\n");
  }

  @Test
  void eachFileSettlesTheOrderOfItsOwnFourLetters() {
    assertThat(counts("four-letters", "counts.csv").values("t1"))
        .isEqualTo(counts("four-letters", "counts-brackets.csv").values("t1"));
  }

  @ParameterizedTest
  @CsvSource({"counts-typo.csv,\"5O\" is not a number", "counts-empty.csv,the cell is empty"})
  void aBadFirstCountIsNamed(String file, String problem) {
    assertThatThrownBy(() -> counts("first-cell", file))
        .hasMessageEndingWith("line 2, column 2 (t1): " + problem);
  }

  @ParameterizedTest
  @CsvSource({"one-column.csv,'column 1 (mu): \"0.4l\"'", "labelled.csv,'column 2 (mu): \"n/a\"'"})
  void aBadFirstDrawIsNamed(String file, String place) {
    assertThatThrownBy(() -> DrawFiles.read(List.of(INPUTS.resolve("first-cell").resolve(file))))
        .hasMessageContaining("line 2, " + place);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"mu/O.41/1/2/3", "mu,nu/?,-/1,2/3,4/5,6/7,8/9,1", "run,mu/a,five/a,2/b,3/b,4"})
  void otherSpoiltFirstRowsAreNotHeaders(String lines) throws IOException {
    Path file = write(lines);
    assertThatThrownBy(() -> DrawFiles.read(List.of(file))).hasMessageContaining("line 2, column");
  }

  @Test
  void aTitleAsWideAsTheDataIsStillATitle() throws IOException {
    assertThat(DrawFiles.read(List.of(write("Results/t1/0.3/0.4/0.5"))).draws().values("t1")[0])
        .containsExactly(0.3, 0.4, 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"counts.csv", "counts-one-each.csv"})
  void samplesAreNotNamedByTheirCancerType(String file) {
    assertThat(counts("cancer-type", file).names()).containsExactly("t1", "t2", "t3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Cancer Types,Sample Names | Skin,a | Lung,b | a",
        "entity,code | Skin,a | Skin,b | a",
        "tissue,sample | Skin,7 | Lung,8 | 7",
        "code,remark | a,good | b,poor | a",
        "patient,sample | p,a | p,b | a"
      })
  void theNamesAreInTheLikeliestColumn(String header, String first, String second, String name)
      throws IOException {
    Path file = write(header + ",A[C>A]A,A[C>A]C,T[T>G]T/" + first + ",1,2,3/" + second + ",4,5,6");
    assertThat(counts("cancer-type", file).values(name)).containsExactly(1, 2, 3);
  }
}
