package dev.maxdens.formats.draws;

import dev.maxdens.formats.ColumnRole;
import dev.maxdens.formats.table.TableReader;
import java.util.List;

/**
 * The conventions of the program that wrote a table of draws. It alone says what each column is.
 */
interface Dialect {
  /** Recognises the dialect of {@code table} by its content. */
  static Dialect of(TableReader table) {
    return Tidy.recognise(table)
        .or(() -> CmdStan.recognise(table))
        .or(() -> StanFrame.recognise(table))
        .or(() -> Turing.recognise(table))
        .or(() -> ArviZ.recognise(table))
        .or(() -> PhylogeneticLog.recognise(table))
        .orElseGet(() -> new Plain(table));
  }

  /** Returns what to call it in a note. */
  String label();

  /** Returns the role of a column that has a name. */
  ColumnRole role(int column, String name);

  /** Returns the name of the variable in a column. */
  default String variable(String name) {
    return name;
  }

  /** Whether a sampler writes it line by line: it may be cut off or restarted, or repeat a name. */
  default boolean isLog() {
    return false;
  }

  /** Whether a row may be empty in every variable, as it is only of the prior or the like. */
  default boolean hasRowsOfOtherGroups() {
    return false;
  }

  /** Whether its rows are the steps of Markov chains. */
  default boolean isMarkov() {
    return true;
  }

  /**
   * Returns how many of a chain's first rows are not draws, and says why.
   *
   * @param comments those above the chain's own header
   */
  default int leadingRows(String source, List<String> comments, int rows, Remarks remarks) {
    return 0;
  }
}
