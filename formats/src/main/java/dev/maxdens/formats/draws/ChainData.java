package dev.maxdens.formats.draws;

import java.util.Map;
import java.util.function.Function;

/**
 * One chain as read from a file.
 *
 * @param source the file, and the chain within it if it holds several
 * @param header where the names stand, for errors
 * @param columns each variable's draws, by name
 */
public record ChainData(
    String source, Function<String, String> header, Map<String, double[]> columns) {
  /** Returns the number of draws. */
  public int length() {
    return columns.values().stream().mapToInt(column -> column.length).min().orElse(0);
  }
}
