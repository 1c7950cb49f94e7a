package dev.maxdens.formats.draws;

import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * CODA, the format of BUGS and JAGS: a file for each chain with rows of iteration and value, and an
 * index whose rows give each variable's first and last row. Neither has a header.
 */
public final class Coda {
  private Coda() {}

  /** Whether a table is an index. */
  public static boolean isIndex(TableReader table) {
    Row first = table.header();
    return first.width() == 3
        && !Cells.isNumber(first.text(0))
        && first.text(1).equals("1")
        && first.text(2).matches("\\d+")
        && table.sample().stream().allMatch(row -> !Cells.isNumber(row.text(0)));
  }

  /** Whether a table is a chain. */
  public static boolean isChain(TableReader table) {
    Row first = table.header();
    return first.width() == 2
        && first.numbers() == 2
        && Stream.concat(Stream.of(first), table.sample().stream().limit(5))
            .allMatch(row -> row.text(0).matches("\\d+([.,]0+)?|\\d[.,]?\\d*[eE]\\+?\\d+"));
  }

  /** Returns the index of {@code chain}: the only one given, or the one named after it. */
  public static TableReader indexFor(TableReader chain, List<TableReader> given) {
    if (given.size() == 1) {
      return given.get(0);
    }
    String name = String.valueOf(chain.path().getFileName());
    String stem = name.replaceFirst("(\\.[^.]*)?(\\.gz)?$", "");
    String prefix = stem.replaceFirst("(?i)(chain)?_?\\d+$", "");
    for (String candidate :
        List.of(
            stem + ".ind",
            stem + ".ind.gz",
            prefix + "index.txt",
            prefix + "Index.txt",
            prefix + ".ind",
            prefix + "index.txt.gz")) {
      for (TableReader index : given) {
        if (candidate.equals(String.valueOf(index.path().getFileName()))) {
          return index;
        }
      }
      if (Files.isRegularFile(chain.path().resolveSibling(candidate))) {
        return TableReader.open(chain.path().resolveSibling(candidate));
      }
    }
    throw chain.error(
        chain.header(),
        0,
        "this has no header, like a CODA chain, but "
            + stem
            + ".ind and "
            + prefix
            + "index.txt are missing; name its index file too, or add a header");
  }

  /** Reads a chain by its index. */
  public static ChainData read(
      TableReader chain, TableReader index, Storage storage, Remarks remarks) {
    NumberTable series = new NumberTable(storage, 1, chain.lines());
    series.add(chain.number(chain.header(), 1));
    new WholeRows(chain, true, remarks)
        .forEach(row -> series.add(chain.number(row, 1)), comment -> {});
    series.finish();

    Map<String, Column> columns = new LinkedHashMap<>();
    Map<String, String> places = new HashMap<>();
    Consumer<Row> variable =
        row -> {
          double first = index.number(row, 1);
          double last = index.number(row, 2);
          if (!(first >= 1
              && first <= last
              && last <= series.rows()
              && first == Math.rint(first)
              && last == Math.rint(last))) {
            throw index.error(
                row,
                2,
                "rows "
                    + Text.exact(first)
                    + " to "
                    + Text.exact(last)
                    + " are not among the "
                    + series.rows()
                    + " of "
                    + chain.path());
          }
          if (columns.put(row.text(0), series.column(0, (int) first - 1, (int) last)) != null) {
            throw index.error(
                row, 0, "the variable " + TableReader.quote(row.text(0)) + " stands twice");
          }
          places.put(row.text(0), index.place(row, 0));
        };
    variable.accept(index.header());
    index.forEachRow(variable);
    ChainData data =
        new ChainData(
            chain.path().toString(),
            name -> places.getOrDefault(name, index.place(index.header(), 0)),
            columns);
    if (columns.values().stream().anyMatch(column -> column.length() != data.length())) {
      remarks
          .warnings()
          .add(
              index.path()
                  + ": the variables have unequal lengths; all were cut to the shortest, "
                  + data.length()
                  + ".");
    }
    remarks
        .notes()
        .add(
            chain.path()
                + ": CODA with the index "
                + index.path()
                + ", "
                + data.length()
                + " draws.");
    return data;
  }
}
