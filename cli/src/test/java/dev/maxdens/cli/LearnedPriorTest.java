package dev.maxdens.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class LearnedPriorTest {
  @TempDir static Path folder;
  private static Path table;
  private static String whole;

  @BeforeAll
  static void fitOnce() throws IOException {
    Files.writeString(
        folder.resolve("signatures.csv"),
        "face,low,high,=twin\na,0.7,0.1,0.11\nb,0.2,0.2,0.2\nc,0.05,0.6,0.59\nd,0.05,0.1,0.1\n");
    Files.writeString(
        folder.resolve("counts.csv"),
        IntStream.rangeClosed(1, 10)
            .mapToObj(s -> "s" + s + "," + 9 * s + ",20,30,9\n")
            .collect(Collectors.joining("", "sample,a,b,c,d\n", "empty,0,0,0,0\n")));
    whole = exposures("--learn-prior --threads 2", "whole");
    table = folder.resolve("whole/prior.csv");
  }

  private static Invocation fit(String flags, String out, Object... more) {
    return fitOther("counts.csv", flags, out, more);
  }

  private static Invocation fitOther(String counts, String flags, String out, Object... more) {
    return Invocation.of(
        "fit --no-plots " + flags,
        Stream.concat(
                Stream.of(more),
                Stream.of(
                    "--signatures",
                    folder.resolve("signatures.csv"),
                    "--counts",
                    folder.resolve(counts),
                    "--out",
                    folder.resolve(out)))
            .toArray());
  }

  private static String exposures(String flags, String out, Object... more) throws IOException {
    Invocation run = fit(flags, out, more);
    assertThat(run.code()).as(run.err()).isZero();
    return Files.readString(folder.resolve(out).resolve("exposures.csv"));
  }

  @Test
  void shardsLearnTheSamePriorAndJoinToASingleRun() throws IOException {
    exposures("--learn-prior --threads 1 --shard 1/2", "first");
    exposures("--shard 2/2 --prior-table", "second", table);
    Path joined = folder.resolve("joined");
    Invocation.succeeding("join --out", joined, folder.resolve("first"), folder.resolve("second"));
    assertThat(joined.resolve("exposures.csv")).hasContent(whole);
    assertThat(joined.resolve("prior.csv")).hasSameBinaryContentAs(table);

    exposures("--samples s2", "plain");
    Invocation.of(
            "join --out", folder.resolve("no"), folder.resolve("first"), folder.resolve("plain"))
        .assertRefused("no learned prior");
  }

  @Test
  void aResumedRunKeepsItsPrior() throws IOException {
    assertThat(fit("--learn-only", "later").out()).contains("median_mutations");
    assertThat(folder.resolve("later/samples")).doesNotExist();
    fit("--resume", "later").assertRefused("the learned prior of its prior.csv");
    assertThat(exposures("--learn-prior --resume", "later")).isEqualTo(whole);

    Path own = folder.resolve("later/prior.csv");
    Files.writeString(own, Files.readString(own).replaceFirst("low,[^,]*", "low,0.01"));
    fit("--learn-prior --resume", "later").assertRefused("was changed");
  }

  @Test
  void oneNewPatientIsFittedAsInTheCohort() throws IOException {
    Files.writeString(folder.resolve("new.csv"), "sample,a,b,c,d\ns3,27,20,30,9\n");
    assertThat(fitOther("new.csv", "--prior-table", "new", table).err()).doesNotContain("assay");
    assertThat(Files.readAllLines(folder.resolve("new/exposures.csv")))
        .hasSize(4)
        .isSubsetOf(whole.lines().toList());

    Files.writeString(folder.resolve("deep.csv"), "sample,a,b,c,d\ns,2700,2000,3000,900\n");
    assertThat(fitOther("deep.csv", "--prior-table", "deep", table).err())
        .contains("another assay");
  }

  @Test
  void anEditedTableDecidesBetweenTwins() throws IOException {
    Path edited =
        Files.writeString(
            folder.resolve("edited.csv"),
            "signature,presence,median_mutations,spread\nlow,1,40,2\nhigh,0,50,2\n=twin,1,50,2\n");
    assertThat(Invocation.rows(exposures("--samples s3 --prior-table", "edited", edited)))
        .extracting(row -> Invocation.number(row, "p_above_threshold") > 0.5)
        .containsExactly(true, false, true);
  }

  @Test
  void aSignatureMayHaveAnyName(@TempDir Path place) throws IOException {
    Path signatures =
        Files.writeString(
            place.resolve("signatures.csv"),
            Files.readString(folder.resolve("signatures.csv"))
                .replace("low,high,=twin", "NA,#2,Total"));
    for (String flags : List.of("--learn-prior", "--prior-table " + place.resolve("1/prior.csv"))) {
      Path out = place.resolve(flags.contains("table") ? "2" : "1");
      Invocation.succeeding(
          "fit --no-plots " + flags,
          "--signatures",
          signatures,
          "--counts",
          folder.resolve("counts.csv"),
          "--out",
          out);
    }
    assertThat(place.resolve("2/exposures.csv"))
        .hasSameTextualContentAs(place.resolve("1/exposures.csv"));
  }

  @Test
  void whatCannotBeLearnedIsRefused() {
    fit("--learn-prior --samples s1,s2,empty", "small")
        .assertRefused("too small to learn a prior from: that takes 10 samples");
    fit("--learn-prior --use low", "alone").assertRefused("one signature alone");
    fit("--learn-prior --prior 1", "both").assertRefused("only one of");
    fit("--learn-prior", "whole").assertRefused("add --resume");
  }
}
