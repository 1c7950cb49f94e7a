package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the layouts of real ones, and others of the same kinds. */
class DialectsTest {
  static final Path INPUTS =
      Path.of(System.getProperty("maxdens.root"), "formats/src/test/resources/inputs");

  @TempDir Path folder;

  private static DrawFiles input(String files) {
    return DrawFiles.read(Arrays.stream(files.split(" ")).map(INPUTS::resolve).toList());
  }

  /** A slash ends a line. */
  private DrawFiles read(String text, DrawLayout layout) throws IOException {
    return DrawFiles.read(
        List.of(Files.writeString(folder.resolve("draws.txt"), text.replace(" / ", "\n") + "\n")),
        layout);
  }

  private DrawFiles read(String text) throws IOException {
    return read(text, new DrawLayout());
  }

  /** Returns each variable with its draws, as in "a=1,2|3,4 b=…". */
  private static String all(DrawFiles read) {
    return read.draws().variables().stream()
        .map(
            v ->
                v.name()
                    + "="
                    + Arrays.stream(read.draws().values(v.name()))
                        .map(
                            chain ->
                                Arrays.stream(chain)
                                    .mapToObj(Text::number)
                                    .collect(Collectors.joining(",")))
                        .collect(Collectors.joining("|")))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stan-fixed-param.csv|1|30|lp__;y|-3.0592|30 draws",
        "error-cell.csv|1|6|a;b|2|a in 2",
        "long-table.csv|2|10|theta[north];theta[south]|10.378|a long table",
        "chains-in-columns.csv|2|20|mu|-0.288|in 2 chains",
        "warmup-column.csv|2|8|mu;lp__|-5.224|4 rows that it marks as warm-up",
        "turing.csv|2|10|mu;lp|-3.576|3 divergent",
        "blank-column.log|1|8|theta_A;tau_AB;Data-ld-ln;Full-ld-ln|-900.999|8 draws",
        "stan-variable-named-chain.csv|1|30|lp__;mu;chain|3|30 draws",
        "stan-variational.csv|1|8|theta|0.236|R-hat and ESS do not apply",
        "stan-names.csv|1|30|lp__;z[real];z[imag];zv[1,real];zv[1,imag];t.1;t.2[1];at[1].1;a;b;c|-Infinity|a in 30",
        "stan-joined.csv|2|6|lp__;rate|0.261|in 2 chains",
        "jags-matrix/mixchain1.txt jags-matrix/mixchain2.txt|2|20|mu;b[1,1];b[2,1];b[1,2];b[2,2]||CODA",
        "repeated-name.log|1|8|posterior;age(cladeX);age(cladeX) (2)|6.454|stands twice",
        "beast-screen.log|1|8|Joint;Prior;age(root)|1899.786|column 5 (no name)"
      })
  void eachLayoutIsReadRightly(
      String files, int chains, int length, String names, Double firstOfLast, String remark) {
    DrawFiles read = input(files);
    List<String> found = read.draws().variables().stream().map(Variable::name).toList();
    assertThat(found).containsExactly(names.split(";"));
    assertThat(read.draws().values(found.get(found.size() - 1))).hasDimensions(chains, length);
    if (firstOfLast != null) {
      assertThat(read.draws().values(found.get(found.size() - 1))[0][0]).isEqualTo(firstOfLast);
    }
    assertThat(read.notes() + " " + read.warnings()).contains(remark);
    assertThat(read.areFromMarkovChains()).isEqualTo(!files.contains("variational"));
  }

  @Test
  void anOptimisersPathIsRefused() {
    assertThatThrownBy(() -> input("stan-optimize.csv"))
        .hasMessageContaining("an optimiser's path");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      value = {
        "draw,k,j,mu,b / 1,0,x,5.5,1.5 / 1,1,x,5.5,2.5 / 1,0,y,5.5,3.5 / 1,1,y,5.5,4.5 / 2,1,y,6.5,8.5 / 2,0,y,6.5,7.5 / 2,1,x,6.5,6.5 / 2,0,x,6.5,5.5"
            + " => mu=5.5,6.5 b[0,x]=1.5,5.5 b[1,x]=2.5,6.5 b[0,y]=3.5,7.5 b[1,y]=4.5,8.5",
        ".chain,.iteration,.draw,i,.variable,.value / NA,NA,1,NA,mu,1 / NA,NA,2,NA,mu,2 / NA,NA,1,1,b,3 / NA,NA,2,1,b,4 => mu=1,2 b[1]=3,4",
        "chain:1.a,chain:2.a,chain:1.b[1],chain:2.b[1] / 1,2,3,4 / 5,6,7,8 => a=1,5|2,6 b[1]=3,7|4,8",
        "mu_chain1;mu_chain2 / 1,5;2 / 3;4 => mu=1.5,3|2,4",
        ".chain,.iteration,iter,chain / 1,1,7,2 / 1,2,3,1 => iter=7,3 chain=2,1",
        "lp__,b.1,chain / -1,5,2 / -2,6,1 / -3,7,1 / -4,8,2 => lp__=-1,-2,-3,-4 b[1]=5,6,7,8 chain=2,1,1,2",
        "chain,draw,warmup,x / 0,0,True,9 / 0,1,False,1 / 1,0,True,9 / 1,1,False,2 => x=1|2",
        "chain,draw,x,diverging,step_size,lp / 0,0,1.5,False,0.2,-1 / 0,1,2.5,True,0.2,-2 => x=1.5,2.5 lp=-1,-2",
        "chain,draw,\"('posterior', 'b[0]', 0)\",\"('sample_stats', 'energy')\" / 0,0,1.5,7 / 0,1,2.5,8 => b[0]=1.5,2.5",
        "b[1,1],b[2,1] / 1,2 / 3,4 => b[1,1]=1,3 b[2,1]=2,4",
        "a;b / #WERT!;1 / 2;#NV / 3;Err:502 => a=NaN,2,3 b=1,NaN,NaN",
        "x / #N/A / 1 / #NUM! => x=NaN,1,NaN",
        "Sample\ta\tb / 0\t\t1.5\t\t2.5 / 10\t\t3.5\t\t4.5 => a=1.5,3.5 b=2.5,4.5",
        "iteration x note / 1 10 0.5 u / 2 20 1.5 v => x=0.5,1.5",
        "[ID: 1] / Gen\tx / 0\t1 / 5\t2 / [ID: 2] / Gen\tx / 0\t3 / 5\t4 => x=1,2|3,4",
        "state\tx / 0\t1 / 5\t2 / state\tx / 10\t3 => x=1,2,3",
        "# method = pathfinder / lp_approx__,lp__,x / 1,2,3 / 4,5,6 => lp__=2,5 x=3,6",
        "# num_samples = 1 / # num_warmup = 1 / # save_warmup = 1 / lp__,x / 0,9 / 0,1 / # num_warmup = 2 / # save_warmup = 1 / lp__,x / 0,9 / 0,9 / 0,2 => lp__=0|0 x=1|2"
      })
  void soAreTheirKin(String text, String expected) throws IOException {
    assertThat(all(read(text))).isEqualTo(expected);
  }

  @Test
  void aDoubtNamesTheOptionThatSettlesIt() throws IOException {
    String scrambled = "chain,x / 2,1 / 1,2 / 1,3 / 2,4";
    assertThatThrownBy(() -> read(scrambled)).hasMessageContaining("--column chain=variable");
    assertThat(all(read(scrambled, new DrawLayout().column("chain", ColumnRole.CHAIN))))
        .isEqualTo("x=2,3|1,4");

    String grouped = "g,x" + " / a,1 / b,2".repeat(4);
    assertThat(read(grouped).warnings()).singleElement().asString().contains("--column g=index");
    assertThat(all(read(grouped, new DrawLayout().column("g", ColumnRole.INDEX))))
        .isEqualTo("x[a]=1,1,1,1 x[b]=2,2,2,2");

    String unnamed = "X1.mu,X2.mu / 1,2 / 3,4";
    assertThat(read(unnamed).warnings()).singleElement().asString().contains("--chains-in-columns");
    assertThat(all(read(unnamed, new DrawLayout().chainsInColumns(true)))).isEqualTo("mu=1,3|2,4");
    assertThatThrownBy(() -> read(unnamed, new DrawLayout().column("g", ColumnRole.SKIP)))
        .hasMessageContaining("no column is named");
  }

  @Test
  void aRowThatIsCommentedOutIsMentioned() throws IOException {
    assertThat(read("a,b / 1,2 / #3,4 / 5,6").notes())
        .anyMatch(note -> note.contains("start with #"));
  }

  @Test
  void aHundredThousandColumnsAreRead() throws IOException {
    String names =
        IntStream.range(0, 100_000).mapToObj(c -> ",s" + c).collect(Collectors.joining());
    String cells = ",7".repeat(99_999) + ",8";
    assertThat(
            read("iteration" + names + " / 1" + cells + " / 2" + cells).draws().values("s99999")[0])
        .containsExactly(8, 8);
    Path counts =
        Files.writeString(
            folder.resolve("counts.csv"), "face" + names + "\na" + cells + "\nb" + cells + "\n");
    Catalogue signatures =
        Catalogue.of(List.of("a", "b"), List.of("s"), new double[][] {{0.5, 0.5}});
    assertThat(Catalogue.readCounts(counts, signatures).values("s99999")).containsExactly(8, 8);
  }
}
