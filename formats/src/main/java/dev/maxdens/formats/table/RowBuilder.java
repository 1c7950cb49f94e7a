package dev.maxdens.formats.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.RecordType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the fields that the CSV parser finds into rows of trimmed cells. */
final class RowBuilder extends CsvCallbackHandler<Row> {
  private static final int MOST_INDICES = 10;
  private static final Pattern INDEX = Pattern.compile(" ?\\w+");
  private static final Pattern LAST_INDEX = Pattern.compile(" ?\\w+]");

  private final Separator separator;
  private final long firstLine;
  private final List<String> fields = new ArrayList<>();
  private long line;
  private final BitSet quoted = new BitSet();
  private boolean hasLineBreak;
  private @Nullable String comment;

  RowBuilder(Separator separator, long firstLine) {
    this.separator = separator;
    this.firstLine = firstLine;
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = firstLine - 1 + startingLine;
    fields.clear();
    quoted.clear();
    hasLineBreak = false;
    comment = null;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean inQuotes) {
    String field = new String(buffer, offset, length);
    if (inQuotes) {
      quoted.set(fields.size());
      hasLineBreak |= field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0;
    }
    fields.add(field);
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    comment = "#" + new String(buffer, offset, length);
  }

  @Override
  protected void setEmpty() {
    // A blank line becomes a row without fields.
  }

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return fields.size();
  }

  @Override
  protected Row buildRecord() {
    if (comment != null) {
      // A row that starts with a spreadsheet's error value is not a comment.
      Row row = separator.split(line, comment);
      return row.as(Cells.isMissing(row.text(0)) ? Row.Kind.PLAIN : Row.Kind.COMMENT);
    }
    List<String> cells = new ArrayList<>(fields.size());
    for (int i = 0; i < fields.size(); i++) {
      int last = separator == Separator.COMMA ? endOfIndices(i) : i;
      String cell =
          Cells.trim(last == i ? fields.get(i) : String.join(",", fields.subList(i, last + 1)));
      // Between runs of spaces, only quotes can hold an empty cell.
      if (separator != Separator.SPACES || !cell.isEmpty() || quoted.get(i)) {
        cells.add(unquote(cell));
      }
      i = last;
    }
    int written =
        cells.size() == 1 && cells.get(0).isEmpty() && quoted.isEmpty() ? 0 : cells.size();
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    String untrimmed = hasLineBreak ? String.join(String.valueOf(separator.character), fields) : "";
    return new Row(line, cells, written, quoted.nextClearBit(0), kind(cells), untrimmed);
  }

  /** A comment may be indented, and a spreadsheet may have put it in quotes. */
  private Row.Kind kind(List<String> cells) {
    if (hasLineBreak) {
      return Row.Kind.SEVERAL_LINES;
    }
    return cells.size() == 1 && cells.get(0).startsWith("#") && !Cells.isMissing(cells.get(0))
        ? Row.Kind.COMMENT
        : Row.Kind.PLAIN;
  }

  /** Returns the field in which a name such as b[2,3] ends, as few programs put it in quotes. */
  private int endOfIndices(int first) {
    String field = fields.get(first);
    int open = field.indexOf('[') < 0 ? -1 : field.lastIndexOf('[');
    if (open <= 0 || !INDEX.matcher(field.substring(open + 1)).matches()) {
      return first;
    }
    int last = first + 1;
    while (last < Math.min(fields.size(), first + MOST_INDICES)
        && INDEX.matcher(fields.get(last)).matches()) {
      last++;
    }
    return last < fields.size() && LAST_INDEX.matcher(fields.get(last)).lookingAt() ? last : first;
  }

  /** Quotes that follow a space are left in place by the parser. */
  private static String unquote(String cell) {
    return cell.length() > 1 && cell.charAt(0) == '"' && cell.indexOf('"', 1) == cell.length() - 1
        ? cell.substring(1, cell.length() - 1)
        : cell;
  }
}
