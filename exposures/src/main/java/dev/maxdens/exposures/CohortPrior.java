package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.DataLayout;
import dev.maxdens.formats.DataTable;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.Table;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** How common and how large each signature of a fit is, as a table that users may edit. */
public final class CohortPrior {
  /** Its name in a result folder. */
  public static final String FILE = "prior.csv";

  private static final List<String> COLUMNS =
      List.of("signature", "presence", "median_mutations", "spread");

  /** Samples that typically have this many times more or fewer mutations are of another assay. */
  private static final double OTHER_ASSAY = 10;

  private final List<String> signatures;
  private final List<Activity> activities;

  CohortPrior(List<String> signatures, List<Activity> activities) {
    this.signatures = signatures;
    this.activities = activities;
  }

  /** Reads the rows of {@code signatures}, in their order; the table may have others too. */
  public static CohortPrior read(Path file, List<String> signatures) {
    Map<String, Activity> rows = rows(file);
    List<String> missing =
        signatures.stream().filter(name -> !rows.containsKey(key(name))).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          file
              + " has no row for "
              + Text.some(missing)
              + "; add one, or --exclude each signature that it lacks");
    }
    return new CohortPrior(
        signatures,
        signatures.stream().map(name -> Objects.requireNonNull(rows.get(key(name)))).toList());
  }

  /** Reads all rows. */
  static CohortPrior read(Path file) {
    return read(file, List.copyOf(rows(file).keySet()));
  }

  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  private static Map<String, Activity> rows(Path file) {
    // A signature may have any name, even NA or Total, and the order of the rows means nothing.
    DataTable table =
        DataTable.read(file, new DataLayout().missing().keepTotals().emptyRows(false));
    List<String> names = table.labels(COLUMNS.get(0));
    int[] places = table.groups(COLUMNS.get(0));
    double[][] numbers = table.matrix(COLUMNS.get(1), COLUMNS.get(2), COLUMNS.get(3));
    Map<String, Activity> rows = new LinkedHashMap<>();
    for (int i = 0; i < places.length; i++) {
      String name = names.get(places[i]);
      String of = " of " + name + " in " + file;
      Activity activity =
          new Activity(
              Require.within("the presence" + of, numbers[i][0], 0, 1),
              Require.within("the median_mutations" + of, numbers[i][1], 1e-3, 1e12),
              Require.within(
                  "the spread" + of, numbers[i][2], Activity.LEAST_SPREAD, Activity.MOST_SPREAD));
      if (rows.put(name, activity) != null) {
        throw new BadInputException(file + ": the signature " + name + " stands twice");
      }
    }
    return rows;
  }

  /** Whether {@code file} holds just this prior, as after a job that was killed at its start. */
  boolean isIn(Path file) {
    return read(file).digest().equals(digest());
  }

  /** Returns the table. */
  public Table table() {
    Table table = new Table(COLUMNS);
    for (int k = 0; k < signatures.size(); k++) {
      Activity own = activities.get(k);
      table.add(signatures.get(k), own.presence(), own.median(), own.spread());
    }
    return table;
  }

  /** Digests its numbers alone, so that saving the table another way changes nothing. */
  String digest() {
    Digest digest = new Digest();
    activities.forEach(
        own ->
            Stream.of(own.presence(), own.median(), own.spread())
                .map(Cells::format)
                .forEach(digest::add));
    return "sha256:" + digest.hex();
  }

  List<Activity> activities() {
    return activities;
  }

  List<Activity.Densities> densities(double shape) {
    return activities.stream().map(activity -> activity.densities(shape)).toList();
  }

  /** Returns the prior of the weights in a sample of so many mutations. */
  WeightPrior given(double mutations, double shape) {
    Activity.Densities[] each = densities(shape).toArray(Activity.Densities[]::new);
    double logMutations = Math.log(mutations);
    return new WeightPrior(each.length, shape, (k, log) -> each[k].logFactor(logMutations + log));
  }

  /** Returns a warning if it is for samples of quite another size than those of {@code counts}. */
  public Optional<String> warning(Catalogue counts) {
    double[] totals =
        counts.names().stream()
            .mapToDouble(name -> Vectors.sum(counts.values(name)))
            .filter(sum -> sum > 0)
            .sorted()
            .toArray();
    double expected = activities.stream().mapToDouble(own -> own.presence() * own.median()).sum();
    double usual = totals.length == 0 ? expected : totals[totals.length / 2];
    return Math.abs(Math.log(usual / expected)) > Math.log(OTHER_ASSAY)
        ? Optional.of(
            "the prior is for samples of about "
                + Text.number(expected, 2)
                + " mutations, but these typically have "
                + Text.number(usual, 2)
                + ". If they are of another assay, such as exomes, scale its median_mutations.")
        : Optional.empty();
  }
}
