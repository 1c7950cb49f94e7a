package dev.maxdens.exposures;

import dev.maxdens.formats.table.Table;
import dev.maxdens.formats.table.TableReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A folder's list of every sample of the count table, in order, with its folder and whether a job
 * has asked for it. A shard asks for all that its sister shards fit, so a join can tell which are
 * missing.
 */
final class Roster {
  static final String FILE = "maxdens-roster.csv";

  private final Map<String, String> folders = new LinkedHashMap<>();
  private final Set<String> wanted = new HashSet<>();

  private Roster() {}

  static Roster of(List<String> samples, List<String> wanted) {
    Roster roster = new Roster();
    FolderNames names = new FolderNames(samples);
    samples.forEach(sample -> roster.folders.put(sample, "samples/" + names.of(sample)));
    roster.wanted.addAll(wanted);
    return roster;
  }

  /** The folders are worked out again, so that no file can point outside its own. */
  static Roster read(Path root) {
    List<String> samples = new ArrayList<>();
    List<String> wanted = new ArrayList<>();
    TableReader.openOwn(root.resolve(FILE))
        .forEachRow(
            row -> {
              samples.add(row.text(1));
              wanted.addAll(row.text(2).equals("1") ? List.of(row.text(1)) : List.of());
            });
    return of(samples, wanted);
  }

  void alsoWant(Roster other) {
    wanted.addAll(other.wanted);
  }

  List<String> samples() {
    return List.copyOf(folders.keySet());
  }

  boolean isWanted(String sample) {
    return wanted.contains(sample);
  }

  /** Returns a sample's folder, relative to the root. */
  String place(String sample) {
    return Objects.requireNonNull(folders.get(sample), sample);
  }

  void write(Path root) throws IOException {
    Table table = Table.of("folder", "sample", "wanted");
    folders.forEach((sample, folder) -> table.add(folder, sample, isWanted(sample) ? 1 : 0));
    table.write(root.resolve(FILE));
  }
}
