package dev.maxdens.formats;

import java.util.Map;
import java.util.function.Function;

/**
 * One chain as read from a file.
 *
 * @param source the file, and the chain within it if it holds several
 * @param header where the names stand, for errors
 * @param columns each variable's draws, by name
 */
record ChainData(String source, Function<String, String> header, Map<String, double[]> columns) {
  int length() {
    return columns.values().stream().mapToInt(column -> column.length).min().orElse(0);
  }
}
