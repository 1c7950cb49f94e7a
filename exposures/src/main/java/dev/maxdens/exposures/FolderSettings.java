package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.formats.table.Table;
import dev.maxdens.formats.table.TableReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** What the results in a folder were made with: its settings.csv, by the names of the flags. */
record FolderSettings(Path root, int version, Map<String, String> values) {
  static final int VERSION = 3;
  static final String FILE = "settings.csv";
  static final String MEANING = "exposures";
  static final String PRIOR_TABLE = "prior-table";
  static final String NONE = "none";
  private static final String VERSION_KEY = "format-version";

  /** Returns the settings of a started folder, with what earlier versions left unsaid. */
  static Optional<FolderSettings> read(Path root) {
    if (!Files.exists(root.resolve(FILE))) {
      return Optional.empty();
    }
    Map<String, String> values = new LinkedHashMap<>();
    TableReader.open(root.resolve(FILE)).forEachRow(row -> values.put(row.text(0), row.text(1)));
    String version = Objects.requireNonNullElse(values.remove(VERSION_KEY), "none");
    if (!version.matches("[1-" + VERSION + "]")) {
      throw new BadInputException(
          root
              + " has format version "
              + version
              + ", and this release reads versions 1 to "
              + VERSION);
    }
    values.putIfAbsent("model", CountModel.MULTINOMIAL.toString());
    values.putIfAbsent("opportunities", NONE);
    values.putIfAbsent(PRIOR_TABLE, NONE);
    boolean robust = CountModel.ROBUST.toString().equals(values.get("model"));
    values.putIfAbsent(MEANING, (robust ? Meaning.WEIGHTS : Meaning.SHARES).toString());
    return Optional.of(new FolderSettings(root, Integer.parseInt(version), values));
  }

  /** Returns the one of some {@code choices} that a setting names. */
  <E> Optional<E> choice(String name, E[] choices) {
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equals(values.get(name)))
        .findFirst();
  }

  Meaning meaning() {
    return choice(MEANING, Meaning.values()).orElse(Meaning.SHARES);
  }

  /** Returns the prior that the folder holds, if it was made under one. */
  Optional<CohortPrior> prior() {
    if (NONE.equals(values.get(PRIOR_TABLE))) {
      return Optional.empty();
    }
    Path file = root.resolve(CohortPrior.FILE);
    CohortPrior prior = CohortPrior.read(file);
    if (!prior.digest().equals(values.get(PRIOR_TABLE))) {
      throw new BadInputException(
          file
              + " was changed since its folder was begun; to fit under it, give it to --prior-table with another --out");
    }
    return Optional.of(prior);
  }

  boolean plots() {
    return "false".equals(values.get("no-plots"));
  }

  static void write(Path root, Map<String, String> values) throws IOException {
    Table table = Table.of("setting", "value").add(VERSION_KEY, Integer.toString(VERSION));
    values.forEach(table::add);
    table.write(root.resolve(FILE));
  }

  /**
   * Refuses {@code others} unless they are the same. Inputs come first, as a prior follows them.
   */
  void require(Map<String, String> others, String advice) {
    others.entrySet().stream()
        .filter(other -> !other.getValue().equals(values.get(other.getKey())))
        .min(Comparator.comparing(other -> !isInput(other.getKey())))
        .ifPresent(
            other -> {
              throw new BadInputException(
                  root + difference(other.getKey(), other.getValue()) + advice);
            });
  }

  private String difference(String name, String other) {
    if (name.equals(MEANING)) {
      return " has exposures that are "
          + values.get(name)
          + " and not "
          + other
          + " (release 1.1.0 stored weights)";
    } else if (name.equals(PRIOR_TABLE)) {
      return NONE.equals(values.get(name))
          ? " was made with no learned prior"
          : " was made with the learned prior of its " + CohortPrior.FILE;
    }
    return " was made with "
        + (isInput(name)
            ? "other " + name
            : "--" + name + " " + values.get(name) + ", not " + other);
  }

  private static boolean isInput(String name) {
    return List.of("opportunities", "signatures", "counts").contains(name);
  }
}
