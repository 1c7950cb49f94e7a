package dev.maxdens.formats.table;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A column's cells, as numbers and as text, in little memory. The text is needed because 007 is a
 * label as well as a number. An ordinary number takes nine bytes: its value, and the {@link
 * NumberStyle} from which its text is written again. Any other cell is held as UTF-8.
 */
final class PackedColumn {
  /** In place of a style, these mark text without a value, and text with one. */
  private static final byte TEXT = -1;

  private static final byte TEXT_AND_VALUE = -2;

  /** Blocks this small never need a long stretch of free heap. */
  private static final int BLOCK_BYTES = 1 << 15;

  private final List<ByteBuffer> blocks = new ArrayList<>();
  private ByteBuffer last = ByteBuffer.allocate(0);
  private long bytes;
  private int size;

  /** Appends a cell with its value, which is NaN if it has none, and its style, if it has one. */
  void add(String cell, double value, byte style) {
    size++;
    if (style != NumberStyle.NONE) {
      room(1 + Double.BYTES).put(style).putDouble(value);
      return;
    }
    byte[] text = cell.getBytes(StandardCharsets.UTF_8);
    if (Double.isNaN(value)) {
      room(1 + Integer.BYTES + text.length).put(TEXT);
    } else {
      room(1 + Double.BYTES + Integer.BYTES + text.length).put(TEXT_AND_VALUE).putDouble(value);
    }
    last.putInt(text.length).put(text);
  }

  /** Blocks start small, as a table may have many short columns. */
  private ByteBuffer room(int needed) {
    bytes += needed;
    if (last.remaining() < needed) {
      last = ByteBuffer.allocate(Math.max(needed, (int) Math.min(bytes, BLOCK_BYTES)));
      blocks.add(last);
    }
    return last;
  }

  long bytes() {
    return bytes;
  }

  double[] values() {
    double[] values = new double[size];
    int row = 0;
    for (ByteBuffer block : blocks) {
      for (ByteBuffer cells = block.duplicate().flip(); cells.hasRemaining(); row++) {
        byte style = cells.get();
        values[row] = style == TEXT ? Double.NaN : cells.getDouble();
        if (style < 0) {
          int length = cells.getInt();
          cells.position(cells.position() + length);
        }
      }
    }
    return values;
  }

  /** Passes the text of each cell to {@code action}, with its row from 0. */
  void forEachText(ObjIntConsumer<String> action) {
    int row = 0;
    for (ByteBuffer block : blocks) {
      for (ByteBuffer cells = block.duplicate().flip(); cells.hasRemaining(); row++) {
        byte style = cells.get();
        double value = style == TEXT ? Double.NaN : cells.getDouble();
        if (style < 0) {
          byte[] text = new byte[cells.getInt()];
          cells.get(text);
          action.accept(new String(text, StandardCharsets.UTF_8), row);
        } else {
          action.accept(NumberStyle.write(value, style), row);
        }
      }
    }
  }
}
