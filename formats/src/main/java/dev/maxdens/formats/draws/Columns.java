package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.Cells;
import dev.maxdens.formats.table.Row;
import dev.maxdens.formats.table.TableReader;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The role of each column of a table: the user's word, else its dialect's, checked against it. */
final class Columns {
  /** R's posterior reserves this name, in any table that it writes. */
  private static final String LOG_WEIGHT = ".log_weight";

  /** The columns of numbers, by the name of their variable. */
  final Map<String, Integer> variables = new LinkedHashMap<>();

  /** The columns that are said to be indices, and those of text, which may turn out to be. */
  final List<Integer> indices = new ArrayList<>();

  final List<Integer> texts = new ArrayList<>();
  final List<String> skipped = new ArrayList<>();

  private final Map<ColumnRole, Integer> firsts = new EnumMap<>(ColumnRole.class);
  private final TableReader table;
  private final Dialect dialect;
  private final Remarks remarks;

  Columns(TableReader table, Dialect dialect, Map<String, ColumnRole> given, Remarks remarks) {
    this.table = table;
    this.dialect = dialect;
    this.remarks = remarks;
    Row header = table.header();
    if (header.numbers() == header.width()
        && !header.cells().stream().allMatch(name -> name.matches("\\d+"))) {
      throw table.error(
          header, 0, "the first row holds numbers; add a header that names the variables");
    }
    for (int c = 0; c < header.width(); c++) {
      String name = header.text(c);
      if (given.containsKey(name)) {
        take(c, given.get(name));
      } else if (name.equals(LOG_WEIGHT)) {
        skipped.add(name);
        remarks
            .warnings()
            .add(
                table.path()
                    + ": the draws are weighted, by "
                    + name
                    + ", and the weights were not applied. For estimates under them, save posterior::resample_draws(draws) instead.");
      } else if (name.isEmpty()) {
        takeUnnamed(c);
      } else if (table.isIndex(c) && dialect.role(c, name) == ColumnRole.VARIABLE) {
        skipped.add(name + " (row numbers)");
      } else {
        ColumnRole role = dialect.role(c, name);
        boolean overruled =
            role != ColumnRole.SKIP && role != ColumnRole.INDEX && given.containsValue(role);
        takeChecked(
            c,
            overruled && role != ColumnRole.ITERATION
                ? ColumnRole.VARIABLE
                : overruled ? ColumnRole.SKIP : role);
      }
    }
    int chain = of(ColumnRole.CHAIN);
    String name = chain < 0 ? "" : header.text(chain);
    if (name.equalsIgnoreCase("chain")
        && !given.containsKey(name)
        && of(ColumnRole.ITERATION) < 0
        && !Plain.isOrderly(table, chain)) {
      throw table.error(
          header,
          chain,
          "the values of "
              + name
              + " come in no order, so it may be a variable; say which with --column "
              + name
              + "=chain or --column "
              + name
              + "=variable");
    }
  }

  /** Returns the first column that has {@code role}, or −1. */
  int of(ColumnRole role) {
    return firsts.getOrDefault(role, -1);
  }

  /** The first may number the rows. */
  private void takeUnnamed(int c) {
    if (c == 0 || table.isBlank(c)) {
      return;
    }
    if (!table.isText(c)
        && DrawTable.firstRows(table).allMatch(row -> Cells.isNumber(row.text(c)))) {
      throw table.error(table.header(), c, "the column has no name; give it one, or delete it");
    }
    skipped.add("column " + (c + 1) + " (no name)");
  }

  private void takeChecked(int c, ColumnRole role) {
    if (role == ColumnRole.VARIABLE && table.isBlank(c)) {
      if (table.sample().size() > 1) {
        remarks
            .warnings()
            .add(
                table.place(table.header(), c)
                    + ": "
                    + TableReader.quote(table.header().text(c))
                    + " has no values and was skipped; check that the names line up with the columns.");
      }
    } else if (role == ColumnRole.VARIABLE && table.isText(c)) {
      texts.add(c);
    } else {
      take(c, role);
    }
  }

  private void take(int c, ColumnRole role) {
    switch (role) {
      case VARIABLE -> addVariable(c);
      case INDEX -> indices.add(c);
      case SKIP -> skipped.add(table.header().text(c));
      default -> firsts.putIfAbsent(role, c);
    }
  }

  private void addVariable(int c) {
    String name = dialect.variable(table.header().text(c));
    if (variables.putIfAbsent(name, c) == null) {
      return;
    }
    if (!dialect.isLog()) {
      throw table.error(
          table.header(), c, "the name " + TableReader.quote(name) + " stands twice in the header");
    }
    int copy = 2;
    while (variables.putIfAbsent(name + " (" + copy + ")", c) != null) {
      copy++;
    }
    remarks
        .notes()
        .add(
            table.path()
                + ": the name "
                + name
                + " stands twice; column "
                + (c + 1)
                + " was read as "
                + name
                + " ("
                + copy
                + ").");
  }
}
