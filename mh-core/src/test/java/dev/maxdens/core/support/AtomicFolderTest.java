package dev.maxdens.core.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFolderTest {
  @TempDir Path parent;

  @Test
  void aFailureLeavesNothingAndASuccessFillsAnEmptyFolder() throws IOException {
    AtomicFolder folder = new AtomicFolder(parent.resolve("out"));
    assertThatThrownBy(
            () ->
                folder.write(
                    draft -> {
                      Files.writeString(draft.resolve("half"), "x");
                      throw new IOException("the disk is full");
                    }))
        .hasMessage("the disk is full");
    assertThat(parent).isEmptyDirectory();
    Files.createDirectory(parent.resolve("out"));
    folder.write(draft -> Files.writeString(draft.resolve("whole"), "x"));
    assertThat(parent.resolve("out/whole")).hasContent("x");
  }

  @Test
  void aPlaceThatIsTakenMeanwhileIsLeftAloneAndTheResultsAreKept() throws IOException {
    AtomicFolder folder = new AtomicFolder(parent.resolve("out"));
    Files.writeString(parent.resolve("out"), "mine");
    assertThatThrownBy(() -> folder.write(draft -> Files.writeString(draft.resolve("whole"), "x")))
        .hasMessageContaining(".part");
    assertThat(parent.resolve("out")).hasContent("mine");
    assertThat(parent).isDirectoryRecursivelyContaining("glob:**whole");
  }
}
