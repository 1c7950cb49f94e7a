package dev.maxdens.formats;

import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column that names a table's rows, among others that only describe them. */
final class NameColumn {
  private static final Pattern OF_SAMPLES = Pattern.compile("(?i)samples?([ _.]?(id|name)s?)?");
  private static final Pattern NAMING =
      Pattern.compile("(?i)^$|sample|specimen|patient|donor|tumou?r|barcode|name|(^|[^a-z])id$");
  private static final Pattern GROUPING =
      Pattern.compile(
          "(?i)type|class|group|cohort|study|project|batch|cancer|disease|diagnosis|histolog|tissue|organ|site");

  private NameColumn() {}

  /**
   * Takes the columns that hold {@code text}. Of those that are as likely, it returns the first.
   */
  static int of(TableReader table, List<Integer> text) {
    Row header = table.header();
    // Text in a later column is a remark, where the first holds numbers as labels, such as 1 to 6.
    if (text.isEmpty()
        || (!text.contains(0) && !header.text(0).isEmpty() && !isSavedIndex(table))) {
      return 0;
    }
    return IntStream.range(0, header.width())
        .filter(c -> text.contains(c) || OF_SAMPLES.matcher(header.text(c)).matches())
        .boxed()
        .max(
            Comparator.<Integer>comparingInt(c -> likelihood(table, c))
                .thenComparing(Comparator.reverseOrder()))
        .orElseThrow();
  }

  /** Samples may well be numbered, under a heading such as "id". */
  private static boolean isSavedIndex(TableReader table) {
    return table.isIndex(0) && !table.header().text(0).matches("(?i)id|no\\.?|nr\\.?");
  }

  /** By its heading; and then by whether its cells differ, which alone may hide a repeated name. */
  private static int likelihood(TableReader table, int column) {
    String heading = table.header().text(column);
    boolean distinct =
        table.sample().stream().map(row -> row.text(column)).distinct().count()
            == table.sample().size();
    return (GROUPING.matcher(heading).find() ? 0 : NAMING.matcher(heading).find() ? 4 : 2)
        + (distinct ? 1 : 0);
  }
}
