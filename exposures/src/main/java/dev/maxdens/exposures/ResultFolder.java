package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.AtomicFile;
import dev.maxdens.core.support.Folders;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The stored results of a cohort: its settings, a folder for each sample, and the tables that join
 * them. A sample is finished once its sample.csv exists, which is written last. Several shards may
 * share one folder.
 */
record ResultFolder(Path root, Roster roster) {
  private static final String MARKER = "sample.csv";
  private static final String DRAFTS = ".*.part";
  private static final List<String> OWN_FILES =
      List.of(
          "exposures.csv", "samples.csv", "tradeoffs.csv", "cohort.png", Roster.FILE, "samples");

  /** A younger draft may be that of another job, which is still at work. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  /**
   * Records {@code settings} and any prior in a new folder, or checks them against those of a
   * started one.
   */
  void claim(Map<String, String> settings, Optional<CohortPrior> prior) throws IOException {
    Optional<FolderSettings> saved = FolderSettings.read(root);
    if (saved.isEmpty()) {
      requireUnused();
    } else {
      saved.get().require(settings, "; repeat its inputs and settings, or choose another --out");
    }
    Path table = root.resolve(CohortPrior.FILE);
    if (prior.isPresent() && !Files.exists(table)) {
      prior.get().table().write(table);
    } else if (prior.isPresent() && saved.isEmpty() && !prior.get().isIn(table)) {
      Folders.unused(root, List.of(CohortPrior.FILE));
    }
    if (saved.isEmpty() || saved.get().version() < FolderSettings.VERSION) {
      FolderSettings.write(root, settings);
    }
    if (Files.exists(root.resolve(Roster.FILE))) {
      roster.alsoWant(Roster.read(root));
    }
    roster.write(root);
  }

  void requireUnused() {
    Folders.unused(root, OWN_FILES);
  }

  boolean isFinished(String sample) {
    return Files.exists(file(sample, MARKER));
  }

  /** Makes a sample's folder, without the drafts that a run killed long ago has left there. */
  Path start(String sample) throws IOException {
    Path folder = Files.createDirectories(root.resolve(roster.place(sample)));
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, DRAFTS)) {
      for (Path draft : drafts) {
        long modified = draft.toFile().lastModified();
        if (modified < Instant.now().minus(ABANDONED).toEpochMilli()) {
          Files.deleteIfExists(draft);
        }
      }
    }
    return folder;
  }

  void finish(String sample, SampleReport report) throws IOException {
    report.exposures.write(file(sample, "exposures.csv"));
    report.tradeOffs.write(file(sample, "tradeoffs.csv"));
    report.spectrum.write(file(sample, "spectrum.csv"));
    report.origins.write(file(sample, "origins.csv"));
    report.status.write(file(sample, MARKER));
  }

  /** Copies the files of a sample that is finished in {@code source}. */
  void copy(String sample, ResultFolder source) throws IOException {
    start(sample);
    try (Stream<Path> files = Files.list(source.file(sample, ""))) {
      for (String name :
          files
              .filter(Files::isRegularFile)
              .map(file -> String.valueOf(file.getFileName()))
              .filter(name -> !name.startsWith("."))
              .sorted(Comparator.comparing(MARKER::equals))
              .toList()) {
        AtomicFile.write(file(sample, name), out -> Files.copy(source.file(sample, name), out));
      }
    }
  }

  /** Writes the cohort's tables and overview from the finished samples, one at a time. */
  void summarise(boolean plots, Meaning meaning) throws IOException {
    List<String> finished = roster.samples().stream().filter(this::isFinished).toList();
    join(finished, "exposures.csv", "exposures.csv", SampleReport.EXPOSURE_COLUMNS);
    join(finished, "tradeoffs.csv", "tradeoffs.csv", SampleReport.TRADE_OFF_COLUMNS);
    join(finished, MARKER, "samples.csv", SampleReport.SAMPLE_COLUMNS);
    if (plots && !finished.isEmpty()) {
      List<String> signatures = new ArrayList<>();
      TableReader.open(file(finished.get(0), "exposures.csv"))
          .forEachRow(row -> signatures.add(row.text(1)));
      CohortPlot.write(this, finished, signatures, meaning);
    }
  }

  private void join(List<String> samples, String part, String whole, List<String> columns)
      throws IOException {
    String header = String.join(",", columns) + "\n";
    AtomicFile.write(
        root.resolve(whole),
        out -> {
          out.write(header.getBytes(StandardCharsets.UTF_8));
          for (String sample : samples) {
            out.write(rows(file(sample, part), header).getBytes(StandardCharsets.UTF_8));
          }
        });
  }

  /**
   * A sample that was finished under version 1 keeps its files, and has NA in the later columns.
   */
  private static String rows(Path file, String header) throws IOException {
    String text =
        Files.exists(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
    List<String> columns = SampleReport.SAMPLE_COLUMNS;
    int early = SampleReport.SAMPLE_COLUMNS_OF_VERSION_ONE;
    String earlyHeader = String.join(",", columns.subList(0, early)) + "\n";
    if (text.endsWith("\n") && text.startsWith(header)) {
      return text.substring(header.length());
    } else if (text.endsWith("\n")
        && file.endsWith(MARKER)
        && text.startsWith(earlyHeader)
        && !text.equals(earlyHeader)) {
      return text.substring(earlyHeader.length(), text.length() - 1)
          + ",NA".repeat(columns.size() - early)
          + "\n";
    }
    throw damaged(file);
  }

  SampleStatus status(String sample) {
    TableReader table = TableReader.open(file(sample, MARKER));
    Row row = table.sample().stream().findFirst().orElseThrow(() -> damaged(table.path()));
    int dispersion = table.header().cells().indexOf("dispersion");
    return new SampleStatus(
        sample,
        row.text(1),
        (long) table.number(row, 2),
        table.number(row, 3),
        table.number(row, 4),
        table.number(row, 5),
        table.number(row, 6),
        table.number(row, 7),
        dispersion < 0 ? Double.NaN : table.number(row, dispersion));
  }

  /** Returns the posterior means; zeros for a sample without data. */
  double[] meanExposures(String sample) {
    TableReader table = TableReader.open(file(sample, "exposures.csv"));
    DoubleStream.Builder means = DoubleStream.builder();
    table.forEachRow(
        row -> means.add(table.number(row, SampleReport.EXPOSURE_COLUMNS.indexOf("mean"))));
    return means.build().map(mean -> Double.isNaN(mean) ? 0 : mean).toArray();
  }

  private Path file(String sample, String name) {
    return root.resolve(roster.place(sample)).resolve(name);
  }

  private static BadInputException damaged(Path file) {
    return new BadInputException(
        file
            + " is missing or was changed; delete its folder, and --resume will fit that sample again");
  }
}
