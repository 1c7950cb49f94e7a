package dev.maxdens.formats;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user knows of a table of draws, where its content leaves room for doubt. Each option
 * changes this layout and returns it.
 */
public final class DrawLayout {
  final Map<String, ColumnRole> roles = new LinkedHashMap<>();
  @Nullable Boolean chainsInColumns;

  /** Starts by leaving everything to the content. */
  public DrawLayout() {}

  /** Says what the column of this name holds. */
  public DrawLayout column(String name, ColumnRole role) {
    roles.put(name, role);
    return this;
  }

  /** Says whether names such as {@code X1.mu} and {@code X2.mu} are one variable in two chains. */
  public DrawLayout chainsInColumns(boolean are) {
    chainsInColumns = are;
    return this;
  }
}
