package dev.maxdens.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.formats.draws.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawFilesTest {
  private static final String CLEAN = "größe,b\n1.5,-2\n2.5,3e-05\n0.25,4\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private DrawFiles read(String text) throws IOException {
    return DrawFiles.read(List.of(file("draws.txt", text)));
  }

  private static List<String> names(Draws draws) {
    return draws.variables().stream().map(Variable::name).toList();
  }

  static Stream<byte[]> savedForms() throws IOException {
    ByteArrayOutputStream gzip = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(gzip)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    Stream<String> texts =
        Stream.of(
            CLEAN,
            "\ufeff" + CLEAN,
            CLEAN.replace(',', '\t'),
            CLEAN.replace(',', ';').replace('.', ','),
            CLEAN.replace(',', '\t').replace('.', ','),
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.strip(),
            CLEAN.replace("\n", ",,\n"),
            CLEAN.replace("\n", "\n\n,\n"),
            CLEAN.replace(",", " , "),
            CLEAN.replace(",", "   "),
            CLEAN.replaceAll("[^,\n]+", "\"$0\""),
            "# it's a \"comment\n" + CLEAN,
            "My draws\n\n" + CLEAN,
            "Run of May 3, 2024\n" + CLEAN,
            "sep=,\n" + CLEAN,
            "# " + CLEAN,
            "größe,b\nr1,1.5,-2\nr2,2.5,3e-05\nr3,0.25,4\n",
            ",größe,b\n0,1.5,-2\n1,2.5,3e-05\n2,0.25,4\n",
            "größe,note,b\n1.5,\"x; y\nz\",-2\n2.5,,3e-05\n0.25,run 5,4\n");
    return Stream.concat(
        texts.map(text -> text.getBytes(StandardCharsets.UTF_8)),
        Stream.of(
            gzip.toByteArray(),
            CLEAN.getBytes("windows-1252"),
            CLEAN.getBytes(StandardCharsets.UTF_16),
            ("\ufeff" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
            CLEAN.getBytes(StandardCharsets.UTF_16LE)));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aFileAsPeopleSaveItReadsLikeAClean(byte[] bytes) throws IOException {
    DrawFiles read = DrawFiles.read(List.of(Files.write(folder.resolve("draws.dat"), bytes)));
    assertThat(names(read.draws())).containsExactly("größe", "b");
    assertThat(read.draws().values("größe")[0]).containsExactly(1.5, 2.5, 0.25);
    assertThat(read.draws().values("b")[0]).containsExactly(-2, 3e-5, 4);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void oneColumnMayHaveDecimalCommas() throws IOException {
    assertThat(read("x\n0,5\n0,25\n1\n").draws().values("x")[0]).containsExactly(0.5, 0.25, 1);
  }

  @ParameterizedTest
  @EnumSource(DrawWriter.Format.class)
  void eachFormatRoundTripsExactly(DrawWriter.Format format) throws IOException {
    List<String> names = List.of("#a,\"b\"", "theta[1,2]", "=1+1", "'-x", "é\tü");
    RandomGenerator random = new Random(1);
    double[][][] stored = new double[names.size()][3][];
    for (double[][] variable : stored) {
      Arrays.setAll(
          variable, c -> random.longs(50).mapToDouble(Double::longBitsToDouble).toArray());
    }
    System.arraycopy(
        new double[] {Double.NaN, Double.NEGATIVE_INFINITY, -0.0, Double.MIN_VALUE},
        0,
        stored[1][0],
        0,
        4);
    Draws draws =
        Draws.of(
            names.stream().map(name -> new Variable(name, Transform.IDENTITY)).toList(), stored);
    List<Path> files =
        DrawWriter.of(format).origin("m\nodel", 10, 5, 7).write(draws, folder.resolve("out.csv"));
    Draws back = DrawFiles.read(files).draws();
    assertThat(names(back)).isEqualTo(names);
    for (String name : names) {
      assertThat(Arrays.deepEquals(back.values(name), draws.values(name))).as(name).isTrue();
    }
    assertThat(Files.readString(files.get(0)))
        .contains(format == DrawWriter.Format.CMDSTAN ? ",x1_1," : "'=1+1")
        .contains(
            switch (format) {
              case TIDY -> List.of(".chain,.iteration,.draw,", "\n3,50,150,");
              case CMDSTAN ->
                  List.of(
                      "# model = m odel\n# method = sample\n",
                      "num_samples = 250",
                      "num_warmup = 10",
                      "save_warmup = 0",
                      "thin = 5",
                      "metric = ",
                      "# id = 1",
                      "seed = 7",
                      ",theta_1_2,");
              case TRACER -> List.of("state\t", "\n0\t", "\n245\t");
            });
  }

  @Test
  void streamedLogsKeepWhatADoubleCannot() throws IOException {
    Dirichlet tiny = Dirichlet.of(1e-4, 1);
    ProposalFactory<Simplex> exact = state -> tiny;
    Sampler sampler = Sampler.of(tiny::logDensity, exact, Simplex.uniform(2)).draws(300);
    DrawWriter.of(DrawWriter.Format.TIDY).logScale().stream(
        sampler::stream, folder.resolve("logs.csv"));
    assertThat(DrawFiles.read(List.of(folder.resolve("logs.csv"))).draws().values("log_theta[1]"))
        .isDeepEqualTo(sampler.run().draws().logs("theta[1]"));
  }

  @Test
  void aFailedStreamLeavesNoFile() {
    assertThatThrownBy(
            () ->
                DrawWriter.of(DrawWriter.Format.CMDSTAN).stream(
                    sink -> {
                      sink.start(List.of(new Variable("x", Transform.LOG)), 2, 5);
                      throw new IOException("stop");
                    },
                    folder.resolve("x.csv")))
        .hasMessage("stop");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void otherToolsLogsAreKnownByTheirContent() throws IOException {
    DrawFiles mrBayes =
        read("[ID: 9409050143]\nGen\tLnL\tpi(A)\n0\t-5.0e+03\t2.5e-01\n500\t-4.0e+03\t2.6e-01\n");
    assertThat(names(mrBayes.draws())).containsExactly("LnL", "pi(A)");
    assertThat(mrBayes.notes().get(0)).contains("MrBayes");
    DrawFiles revBayes =
        read(
            "Iteration\tReplicate_ID\tPosterior\tpsi\n0\t0\t-3\t(a:1,b:2);\n0\t1\t-4\t(a:1,b:2);\n10\t0\t-5\t(a:1,b:2);\n10\t1\t-6\t(a:1,b:3);\n");
    assertThat(revBayes.draws().values("Posterior"))
        .isDeepEqualTo(new double[][] {{-3, -5}, {-4, -6}});
    assertThat(revBayes.notes()).anyMatch(note -> note.contains("psi (text)"));
    DrawFiles stan =
        read(
            "# num_samples = 4\n# num_warmup = 3\n# save_warmup = 1\n# thin = 2\nlp__,divergent__,x.1\n1,1,1\n2,0,2\n# Adaptation terminated\n3,1,3\n4,0,4\n");
    assertThat(stan.draws().values("x[1]")[0]).containsExactly(3, 4);
    assertThat(stan.warnings()).singleElement().asString().contains("1 divergent");
    file("CODAindex.txt", "a 1 2\nb[1] 3 4\n");
    assertThat(
            DrawFiles.read(List.of(file("CODAchain1.txt", "1  0.5\n2  0.6\n1  7\n2  8\n")))
                .draws()
                .values("b[1]")[0])
        .containsExactly(7, 8);
  }

  @Test
  void tidyRowsMayComeInAnyOrder() throws IOException {
    assertThat(read(".chain,.iteration,x\n2,2,4\n1,2,2\n2,1,3\n1,1,1\n").draws().values("x"))
        .isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
  }

  @Test
  void anIterationThatRepeatsIsNeverPassedOver() throws IOException {
    assertThat(read("chain,iteration,x\n1,3,30\n1,1,10\n1,2,20\n").draws().values("x")[0])
        .containsExactly(10, 20, 30);
    for (String header :
        List.of(".iteration,.chain,.variable,.value", "Iteration,Chain,Parameter,value")) {
      String rows = "\n1,1,a,0.1\n2,1,a,0.2\n1,1,b,9.1\n2,1,b,9.2\n";
      assertThat(read(header + rows).draws().values("b")[0]).containsExactly(9.1, 9.2);
      assertThatThrownBy(() -> read(header + rows.replace('b', 'a')))
          .hasMessageContainingAll(
              "line 1, column 1", "repeats within a chain", "--column NAME=index");
    }
    DrawFiles restarted =
        read(
            "state\tx\n"
                + IntStream.range(0, 20)
                    .mapToObj(i -> i % 15 + "\t0.5\n")
                    .collect(Collectors.joining()));
    assertThat(names(restarted.draws())).containsExactly("x");
    assertThat(restarted.warnings()).singleElement().asString().contains("restart");
  }

  @Test
  void aNameWithoutValuesIsWarnedOf() throws IOException {
    assertThat(read("log lik  mu\n-1.5 2\n-1.6 3\n").warnings())
        .singleElement()
        .asString()
        .contains("line up");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5",
        "5\t0.1",
        "5\t0.1\t",
        "5\t0.1\t1.2",
        "5\t0.1\t1.23456e",
        "5\t0.1\t1.23456e-0"
      })
  void aLogCutOffInMidLineIsReadToItsLastWholeRow(String rest) throws IOException {
    DrawFiles read =
        read(
            "state\ta\tb\n"
                + IntStream.range(0, 5)
                    .mapToObj(i -> i + "\t0.5\t1.23456e-05\n")
                    .collect(Collectors.joining())
                + rest);
    assertThat(read.draws().length()).isEqualTo(5);
    assertThat(read.warnings()).singleElement().asString().contains("line 7 is cut off");
  }

  @Test
  void unequalChainsAreCutToTheShortest() throws IOException {
    DrawFiles read =
        DrawFiles.read(
            List.of(file("1.csv", "a,b\n1,2\n3,4\n5,6\n"), file("2.csv", "b,a\n7,8\n9,10\n")));
    assertThat(read.draws().values("a")).isDeepEqualTo(new double[][] {{1, 3}, {8, 10}});
    assertThat(read.warnings()).singleElement().asString().contains("cut to the 2 of", "2.csv");
  }

  @Test
  void errorsNameTheFileLineAndColumn() {
    assertThatThrownBy(() -> read("a,b\n1,2\n\n3,4f\n5,6\n"))
        .hasMessageContaining("draws.txt, line 4, column 2 (b): \"4f\" is not a number");
    assertThatThrownBy(() -> read("a,b\n1,2\n3\n5,6\n"))
        .hasMessageContaining("line 3, column 2 (b): the cell is empty");
    assertThatThrownBy(() -> read("a,b\n1,2\n3,4,5\n5,6\n"))
        .hasMessageContaining("line 3, column 3");
    assertThatThrownBy(() -> read("a;b\n1.5;2\n1,234;4\n"))
        .hasMessageContaining("line 3, column 1 (a)");
    assertThatThrownBy(() -> read("a;b\n1;1.200,5\n2;1.300,5\n"))
        .hasMessageContaining("line 2, column 2 (b)");
    assertThatThrownBy(() -> read("a,a\n1,2\n")).hasMessageContaining("line 1, column 2");
    assertThatThrownBy(
            () -> DrawFiles.read(List.of(file("1.csv", "a,b\n1,2\n"), file("2.csv", "a,c\n1,2\n"))))
        .hasMessageContainingAll("2.csv, line 1, column 2", "missing from", "1.csv");
  }

  @Test
  void aFilePastTheLimitIsRefusedUnread() throws IOException {
    Path huge = folder.resolve("huge.csv");
    try (var sparse = new java.io.RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength((16L << 30) + 1);
    }
    assertThatThrownBy(() -> DrawFiles.read(List.of(huge))).hasMessageContaining("limit of 16 GiB");
  }

  /**
   * The chains' rows alternate and come in no order, some are warm-up, and one value is missing.
   */
  @ParameterizedTest
  @ValueSource(longs = {0, 5, 100, 1_000_000})
  void drawsAreTheSameWhateverShareOfThemIsOnDisk(long room) throws IOException {
    StringBuilder text = new StringBuilder("chain,iteration,warmup,a,b,c\n");
    for (int row = 0; row < 2 * 53; row++) {
      int chain = row % 2;
      int i = 7 * (row / 2) % 53;
      String c = chain == 1 && i == 40 ? "NA" : "0.5";
      text.append(
          String.join(
              ",",
              "" + (chain + 1),
              "" + (i + 1),
              i < 3 ? "TRUE" : "FALSE",
              "" + (100 * chain + i),
              -i + ".25",
              c + "\n"));
    }
    DrawFiles read =
        DrawFiles.read(
            List.of(file("draws.csv", text.toString())),
            new DrawLayout().column("warmup", ColumnRole.WARMUP),
            new Storage(room));
    assertThat(read.draws().values("a"))
        .isDeepEqualTo(
            new double[][] {
              IntStream.range(3, 53).asDoubleStream().toArray(),
              IntStream.range(103, 153).asDoubleStream().toArray()
            });
    assertThat(read.draws().values("b")[1])
        .containsExactly(IntStream.range(3, 53).mapToDouble(i -> -i - 0.25).toArray());
    assertThat(read.draws().values("c")[1][37]).isNaN();
    assertThat(read.notes())
        .filteredOn(note -> note.contains("missing"))
        .singleElement()
        .asString()
        .contains("(chain 2)", "c in 1");
  }

  @Test
  void drawsOnDemandAreCutToTheirLengthAndRefusedIfTooShort() {
    List<Variable> variables =
        List.of(
            new Variable("long", Transform.IDENTITY), new Variable("short", Transform.IDENTITY));
    Draws draws =
        Draws.onDemand(
            variables,
            1,
            2,
            v -> new double[][] {v == 0 ? new double[] {4, 5, 6} : new double[] {7}});
    assertThat(draws.values("long")).isDeepEqualTo(new double[][] {{4, 5}});
    assertThatThrownBy(() -> draws.values("short"))
        .hasMessage("short does not have 1 chains of 2 draws");
  }

  @Test
  void divergencesStayWithTheirDraws(@TempDir Path place) throws IOException {
    Path file =
        Files.writeString(
            place.resolve("draws.csv"), "lp__,divergent__,mu\n-1,0,5\n-2,1,6\n-3,0,7\n");
    assertThat(DrawFiles.read(List.of(file)).draws().after(1).divergences().orElseThrow())
        .isDeepEqualTo(new double[][] {{1, 0}});
  }
}
