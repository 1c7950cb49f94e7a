package dev.maxdens.formats;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random table, and its text in a random dialect, with some blemishes. */
final class KnownTable {
  enum Blemish {
    TITLE,
    COMMENT,
    ERROR_VALUE,
    ROW_NAMES,
    UNNAMED_LAST,
    STRAY_QUOTES,
    THOUSANDS,
    HASH_LABEL,
    EMPTY_ROW,
    EMPTY_CELL,
    SPACES_IN_LABELS,
    TOTALS
  }

  static final String[] NAMES = {"site", "dose", "people", "remark"};

  final int rows;
  final String[] sites;
  final double[] doses;
  final double[] people;

  private final Random random;
  private final Set<Blemish> blemishes;
  private final char separator;
  private final boolean decimalComma;
  private final boolean quoteText;
  private final boolean hasRemarks;

  KnownTable(Random random, Set<Blemish> blemishes) {
    this.random = random;
    this.blemishes = blemishes;
    separator = ",;\t| ".charAt(random.nextInt(5));
    decimalComma = separator != ',' && random.nextBoolean();
    quoteText = has(Blemish.ROW_NAMES) || random.nextInt(4) == 0;
    hasRemarks = has(Blemish.STRAY_QUOTES) || random.nextBoolean();
    rows = random.nextInt(10) == 0 ? random.nextInt(100, 110) : random.nextInt(4, 12);
    sites = new String[rows];
    int kinds = random.nextBoolean() ? rows : 3;
    Arrays.setAll(sites, i -> "w" + i % kinds + (has(Blemish.SPACES_IN_LABELS) ? " Bay" : ""));
    doses = random.ints(rows, 1, 2000).mapToDouble(hundredths -> hundredths / 100.0).toArray();
    people = random.ints(rows, 10, 30_000).asDoubleStream().toArray();
    // Whole numbers that all have four or five digits may be written just as decimals are.
    people[random.nextInt(rows)] = random.nextInt(100, 1000);
    if (has(Blemish.HASH_LABEL)) {
      sites[random.nextInt(rows)] = "#8";
    }
    if (has(Blemish.ERROR_VALUE) || has(Blemish.EMPTY_CELL)) {
      doses[random.nextInt(rows)] = Double.NaN;
    }
  }

  private boolean has(Blemish blemish) {
    return blemishes.contains(blemish);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  String text() {
    List<String> lines = new ArrayList<>();
    if (has(Blemish.TITLE)) {
      lines.add(pick("Trial_12", "Trial_12" + separator + "draft"));
    }
    List<String> header =
        new ArrayList<>(Arrays.stream(NAMES).limit(hasRemarks ? 4 : 3).map(this::label).toList());
    if (has(Blemish.UNNAMED_LAST) && random.nextBoolean()) {
      header.add("");
    }
    lines.add(join(header));
    int first = lines.size();
    int[] quotes = random.ints(random.nextInt(1, 3), 0, rows).toArray();
    for (int i = 0; i < rows; i++) {
      int row = i;
      boolean stray = has(Blemish.STRAY_QUOTES) && Arrays.stream(quotes).anyMatch(at -> at == row);
      lines.add(line(i, sites[i], doses[i], people[i], stray ? "\"12in" : label("ok")));
    }
    if (has(Blemish.TOTALS)) {
      String name = pick("Total", "Gesamt", "Cyfanswm", "合計", "");
      lines.add(line(rows, name, sum(doses), sum(people), ""));
      if (random.nextBoolean()) {
        lines.add(line(rows + 1, "Mean", sum(doses) / rows, sum(people) / rows, ""));
      }
    }
    if (has(Blemish.COMMENT)) {
      lines.add(random.nextInt(first, lines.size()), "# checked twice, by hand");
    }
    if (has(Blemish.EMPTY_ROW)) {
      lines.add(random.nextInt(first, lines.size() + 1), String.valueOf(separator).repeat(2));
    }
    String end = pick("\n", "\r\n");
    return pick("", "\ufeff") + String.join(end, lines) + pick("", end, end + end);
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).sum();
  }

  private String line(int row, String site, double dose, double count, String remark) {
    List<String> cells = new ArrayList<>(List.of(label(site), decimal(dose), whole(count)));
    if (has(Blemish.ROW_NAMES)) {
      cells.add(0, label(Integer.toString(row + 1)));
    }
    if (hasRemarks) {
      cells.add(remark);
    }
    if (has(Blemish.UNNAMED_LAST)) {
      cells.add(label("late"));
    }
    return join(cells);
  }

  private String join(List<String> cells) {
    return cells.stream().collect(Collectors.joining(String.valueOf(separator)));
  }

  private String label(String text) {
    return quoteText ? '"' + text + '"' : text;
  }

  private String decimal(double value) {
    if (Double.isNaN(value)) {
      return has(Blemish.EMPTY_CELL) ? "" : pick("#DIV/0!", "#WERT!", "#N/A", "#ДЕЛ/0!");
    }
    String text =
        new BigDecimal(String.format(Locale.ROOT, "%.2f", value))
            .stripTrailingZeros()
            .toPlainString();
    return decimalComma ? text.replace('.', ',') : text;
  }

  private String whole(double value) {
    String text = String.format(Locale.ROOT, has(Blemish.THOUSANDS) ? "%,.0f" : "%.0f", value);
    return decimalComma
        ? text.replace(',', '.')
        : separator == ',' && text.contains(",") ? '"' + text + '"' : text;
  }

  /** Returns each row's site, as a table that was read gives it. */
  static String[] sitesOf(DataTable table) {
    List<String> labels = table.labels(NAMES[0]);
    return IntStream.of(table.groups(NAMES[0])).mapToObj(labels::get).toArray(String[]::new);
  }
}
