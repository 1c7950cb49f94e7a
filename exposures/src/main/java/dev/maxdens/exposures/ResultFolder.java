package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.AtomicFile;
import dev.maxdens.core.support.Folders;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.Table;
import dev.maxdens.formats.table.TableReader;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The stored results of a cohort: its settings, a folder for each sample, and the tables that join
 * them. A sample is finished once its sample.csv exists, which is written last. Several shards may
 * share one folder.
 */
final class ResultFolder {
  private static final String VERSION_KEY = "format-version";
  private static final String VERSION = "1";
  private static final String SETTINGS = "settings.csv";
  private static final String MARKER = "sample.csv";
  private static final List<String> OWN_FILES =
      List.of("exposures.csv", "samples.csv", "tradeoffs.csv", "cohort.png", "samples");

  /** Work on the folder. */
  interface Work {
    void run() throws IOException;
  }

  private final Path root;
  private final FolderNames names;

  ResultFolder(Path root, List<String> samples) {
    this.root = Folders.writable(root);
    this.names = new FolderNames(samples);
  }

  Path root() {
    return root;
  }

  /** Does {@code work} while no other shard does its own. */
  void exclusively(Work work) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            root.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock(); // Released when the channel closes.
      work.run();
    }
  }

  boolean isStarted() {
    return Files.exists(root.resolve(SETTINGS));
  }

  /** Records {@code settings} in a new folder, or checks them against those of a started one. */
  void claim(Map<String, String> settings) throws IOException {
    if (!isStarted()) {
      Folders.unused(root, OWN_FILES);
      Table table = Table.of("setting", "value").add(VERSION_KEY, VERSION);
      settings.forEach(table::add);
      table.write(root.resolve(SETTINGS));
      return;
    }
    Map<String, String> saved = new HashMap<>();
    TableReader.open(root.resolve(SETTINGS)).forEachRow(row -> saved.put(row.text(0), row.text(1)));
    if (!VERSION.equals(saved.get(VERSION_KEY))) {
      throw new BadInputException(
          root
              + " has format version "
              + saved.getOrDefault(VERSION_KEY, "none")
              + ", and this release reads version "
              + VERSION);
    }
    settings.forEach(
        (name, value) -> {
          if (!value.equals(saved.get(name))) {
            throw new BadInputException(
                root
                    + " was made with "
                    + (value.startsWith("sha256:")
                        ? "other " + name
                        : "--" + name + " " + saved.get(name) + ", not " + value)
                    + "; repeat its inputs and settings, or choose another --out");
          }
        });
  }

  /** Returns a sample's folder, relative to the root. */
  String place(String sample) {
    return "samples/" + names.of(sample);
  }

  boolean isFinished(String sample) {
    return Files.exists(file(sample, MARKER));
  }

  /** Makes a sample's folder, without the drafts that a killed run may have left there. */
  Path start(String sample) throws IOException {
    Path folder = Files.createDirectories(root.resolve(place(sample)));
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, ".*.part")) {
      for (Path draft : drafts) {
        Files.deleteIfExists(draft);
      }
    }
    return folder;
  }

  void finish(String sample, SampleReport report) throws IOException {
    report.exposures.write(file(sample, "exposures.csv"));
    report.tradeOffs.write(file(sample, "tradeoffs.csv"));
    report.spectrum.write(file(sample, "spectrum.csv"));
    report.status.write(file(sample, MARKER));
  }

  /** Writes the cohort's tables from those of {@code samples}, one at a time. */
  void join(List<String> samples) throws IOException {
    join(samples, "exposures.csv", "exposures.csv", SampleReport.EXPOSURE_COLUMNS);
    join(samples, "tradeoffs.csv", "tradeoffs.csv", SampleReport.TRADE_OFF_COLUMNS);
    join(samples, MARKER, "samples.csv", SampleReport.SAMPLE_COLUMNS);
  }

  private void join(List<String> samples, String part, String whole, List<String> columns)
      throws IOException {
    byte[] header = (String.join(",", columns) + "\n").getBytes(StandardCharsets.UTF_8);
    AtomicFile.write(
        root.resolve(whole),
        out -> {
          out.write(header);
          for (String sample : samples) {
            Path file = file(sample, part);
            byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
            if (!Arrays.equals(header, Arrays.copyOf(bytes, header.length))
                || bytes[bytes.length - 1] != '\n') {
              throw damaged(file);
            }
            out.write(bytes, header.length, bytes.length - header.length);
          }
        });
  }

  SampleStatus status(String sample) {
    TableReader table = TableReader.open(file(sample, MARKER));
    Row row = table.sample().stream().findFirst().orElseThrow(() -> damaged(table.path()));
    return new SampleStatus(
        sample,
        row.text(1),
        (long) table.number(row, 2),
        table.number(row, 3),
        table.number(row, 4),
        table.number(row, 5),
        table.number(row, 6),
        table.number(row, 7));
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
    return root.resolve(place(sample)).resolve(name);
  }

  private static BadInputException damaged(Path file) {
    return new BadInputException(
        file
            + " is missing or was changed; delete its folder, and --resume will fit that sample again");
  }
}
