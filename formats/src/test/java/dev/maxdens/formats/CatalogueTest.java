package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueTest {
  private static final String SIGNATURES =
      "Type,S1,S2\nT[T>G]C,0.333,0\nA[C>A]A,0.333,0.5\nG[C>T]T,0.333,0.5\n";

  @TempDir Path folder;

  private Catalogue signatures(String text) throws IOException {
    return Catalogue.readSignatures(Files.writeString(folder.resolve("signatures.csv"), text));
  }

  private Catalogue counts(String text, Catalogue signatures) throws IOException {
    return Catalogue.readCounts(
        Files.writeString(folder.resolve("counts.csv"), text.replace('/', '\n')), signatures);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Type,7/A[C>A]A,1/G[C>T]T,2/T[T>G]C,3",
        "Type,7/t[t>g]c,3.0/g[c>t]t,2.0/a[c>a]a,1.0",
        "Type,7/C>T:GCT,2/C>A:ACA,1/T>G:TTC,3",
        "Type,7/TTC>TGC,3/ACA>AAA,1/GCT>GTT,2",
        "Type,7/C>A@A_A,1/T>G@T_C,3/C>T@G_T,2",
        "Mutation,Context,7/C>A,ACA,1/C>T,GCT,2/T>G,TTC,3",
        ",note,Context,Mutation,7/0,x,ACA,C>A,1/1,y,GCT,C>T,2/2,z,TTC,T>G,3",
        "7/\"A[C>A]A\"\t1/\"G[C>T]T\"\t2/\"T[T>G]C\"\t3",
        "sample,tissue,T[T>G]C,A[C>A]A,G[C>T]T/7,liver,3,1,2",
        "id;A.C.A.A;G.C.T.T;T.T.G.C/7;1,0;2,0;3,0"
      })
  void channelsAreJoinedByLabelInAnyStyleAndOrientation(String text) throws IOException {
    Catalogue counts = counts(text, signatures(SIGNATURES));
    assertThat(counts.channels()).containsExactly("A[C>A]A", "G[C>T]T", "T[T>G]C");
    assertThat(counts.names()).containsExactly("7");
    assertThat(counts.values("7")).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Type,x/A[C>A]A,1/C>A:ACA,2/T[T>G]C,3|line 3, column 1 (Type): the channel A[C>A]A stands twice",
        "Type,x/A[C>A]A,1/T[T>G]C,3|missing channels of the signatures: G[C>T]T",
        "Type,x/A[C>A]A,1/G[C>T]T,2/T[T>G]C,3/Total,6|line 5, column 1 (Type): \"Total\" is not a channel",
        "Type,x/A[C>A]A,1/G[C>T]T,-2/T[T>G]C,3|line 3, column 2 (x): \"-2\" is negative",
        "Type,x,y/A[C>A]A,1,1/G[C>T]T,,1/T[T>G]C,3,1|line 3, column 2 (x): the cell is empty",
        "Type,x/A[C>A]A,1/G[C>T]T,NA/T[T>G]C,3|line 3, column 2 (x): \"NA\" is missing",
        "Type,x/A[C>A]A,0.2/G[C>T]T,0.3/T[T>G]C,0.5|line 2, column 2 (x): 0.2 is not a whole number; x holds proportions",
        "Type;x/A[C>A]A;950/G[C>T]T;12.000/T[T>G]C;3|line 3, column 2 (x): \"12.000\" may hold a thousands separator",
        "Type,x,y/A[C>A]A,1,-/G[C>T]T,2,-/T[T>G]C,3,-|line 2, column 3 (y): \"-\" is not a number",
        "Type,x,x/A[C>A]A,1,1/G[C>T]T,2,2/T[T>G]C,3,3|line 1, column 3: the name \"x\" stands twice",
        "id,A[C>A]A,G[C>T]T,T[T>G]C/x,1,2,3/#2,1,2,3|line 3, column 1 (id): this row starts with #",
        "A[C>A]A,1/G[C>T]T,2/T[T>G]C,3|add a header"
      })
  void badCountsNameTheirPlace(String text, String message) {
    assertThatThrownBy(() -> counts(text, signatures(SIGNATURES)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("counts.csv", message);
  }

  @Test
  void signaturesAreNormalisedAndChecked() throws IOException {
    Catalogue signatures = signatures(SIGNATURES);
    assertThat(signatures.values("S1"))
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-15));
    assertThatThrownBy(() -> signatures.select(List.of("s1")))
        .hasMessageContaining("did you mean S1?");
    assertThatThrownBy(
            () -> counts("Type,x/A[C>A]A,1/G[C>T]T,2/T[T>G]C,3", signatures.select(List.of("S2"))))
        .hasMessageContainingAll("line 4, column 2", "none of the chosen signatures");
    assertThatThrownBy(() -> signatures(SIGNATURES.replace("0.5", "50")))
        .hasMessageContaining("S2 sums to 100");
  }

  @Test
  void anyLabelsWorkOutsideGenomics() throws IOException {
    Catalogue dice = signatures("die,1,2,3\nfair,0.333,0.333,0.333\nloaded,0.1,0.1,0.8\n");
    assertThat(dice.names()).containsExactly("fair", "loaded");
    assertThat(counts("face,=rolls/3,30/1,10/2,20", dice).values("=rolls"))
        .containsExactly(10, 20, 30);
    dice.write(folder.resolve("out.csv"));
    assertThat(Catalogue.readSignatures(folder.resolve("out.csv")).values("loaded"))
        .containsExactly(dice.values("loaded"), within(1e-15));
  }
}
