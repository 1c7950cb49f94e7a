package dev.maxdens.exposures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.support.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
  @TempDir Path root;

  @Test
  void workGoesOnWhereLocksAreUnsupported() throws IOException {
    FolderLock.Locker lustre =
        channel -> {
          throw new IOException("Function not implemented");
        };
    assertThat(FolderLock.exclusively(root, lustre, () -> Files.createFile(root.resolve("done"))))
        .isFalse();
    assertThat(root.resolve("done")).exists();
    assertThat(FolderLock.exclusively(root, () -> {})).isTrue();
  }

  @Test
  void aSecondJobLeavesTheDraftsOfTheFirst() throws IOException {
    ResultFolder results = new ResultFolder(root, Roster.of(List.of("s"), List.of("s")));
    Path folder = results.start("s");
    Path abandoned =
        Files.setLastModifiedTime(
            Files.createFile(folder.resolve(".1.part")), FileTime.fromMillis(1000));
    try (AtomicFile first = new AtomicFile(folder.resolve("draws.csv"))) {
      results.start("s");
      first.commit();
    }
    assertThat(folder.resolve("draws.csv")).exists();
    assertThat(abandoned).doesNotExist();
  }

  @Test
  void aRosterKeepsAnyName() throws IOException {
    List<String> names = List.of("#1", "a;1;2;3;4", "x, \"y\"", "=1+1", "007", "NA", "é");
    Roster.of(names, List.of("007")).write(root);
    assertThat(Roster.read(root).samples()).isEqualTo(names);
    assertThat(names).filteredOn(Roster.read(root)::isWanted).containsExactly("007");
  }
}
