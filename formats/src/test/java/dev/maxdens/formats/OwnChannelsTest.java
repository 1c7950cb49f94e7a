package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counts that are read with no signatures to say what their channels are. */
class OwnChannelsTest {
  @TempDir Path folder;

  private Catalogue read(String text) throws IOException {
    return Catalogue.readCounts(Files.writeString(folder.resolve("counts.csv"), text));
  }

  @Test
  void mutationsAreTheChannelsWhicheverWayTheTableIsTurned() throws IOException {
    for (String text :
        List.of(
            "type,a,b,c\nC>T:ACG,5,6,0\nC>A:ACA,1,2,9\n",
            "x,C>A:ACA,C>T:ACG\na,1,5\nb,2,6\nc,9,0\n")) {
      Catalogue counts = read(text);
      assertThat(counts.channels()).containsExactly("A[C>A]A", "A[C>T]G");
      assertThat(counts.select(List.of("a")).labels()).containsExactly("C>A:ACA", "C>T:ACG");
      assertThat(counts.values("b")).containsExactly(2, 6);
    }
  }

  @Test
  void labelsOfTwoColumnsBecomeOne() throws IOException {
    assertThat(read("type,context,a\nC>A,ACA,1\nC>T,ACG,5\n").labels())
        .containsExactly("A[C>A]A", "A[C>T]G");
  }

  @Test
  void aTotalIsNoChannel() {
    assertThatThrownBy(() -> read("kind,a,b\nx,1,2\ny,3,9\nTotal,4,11\n"))
        .hasMessageContaining("Total");
  }
}
