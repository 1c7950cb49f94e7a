package dev.maxdens.formats.draws;

import java.util.Map;
import java.util.function.Function;

/**
 * One chain as read from a file.
 *
 * @param source the file, and the chain within it if it holds several
 * @param header where the names stand, for errors
 * @param columns each variable's draws, by name
 * @param divergent 1 for each draw that diverged; empty if that is not known
 */
@SuppressWarnings("ArrayRecordComponent") // It only hands it on.
public record ChainData(
    String source,
    Function<String, String> header,
    Map<String, Column> columns,
    double[] divergent) {
  /** Takes draws whose divergences are not known. */
  public ChainData(String source, Function<String, String> header, Map<String, Column> columns) {
    this(source, header, columns, new double[0]);
  }

  /** Returns the number of draws. */
  public int length() {
    return columns.values().stream().mapToInt(Column::length).min().orElse(0);
  }
}
