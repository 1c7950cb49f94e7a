package dev.maxdens.formats.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What stands between cells, in order of preference when two would do equally well. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  /** Runs of spaces, as in CODA files and R's write.table. */
  SPACES(' ');

  /** Of cells and of characters in a row: as many as a file may hold. */
  private static final int MOST = (int) TextFile.MOST_BYTES;

  private static final int MOST_INDICES = 10;
  private static final Pattern INDEX = Pattern.compile(" ?\\w+");
  private static final Pattern LAST_INDEX = Pattern.compile(" ?\\w+]");

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  CsvReader<CsvRecord> parse(Reader text) {
    return CsvReader.builder()
        .fieldSeparator(character)
        .commentStrategy(CommentStrategy.READ)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .trimWhitespacesAroundQuotes(false)
        .build(CsvRecordHandler.of(limits -> limits.maxFields(MOST).maxRecordSize(MOST)), text);
  }

  /** Returns the cells of {@code record}; none for a blank row or a comment. */
  Row row(CsvRecord record) {
    if (record.isComment()) {
      // A row that starts with a spreadsheet's error value is no comment.
      String line = "#" + record.getField(0);
      int end = line.indexOf(character) < 0 ? line.length() : line.indexOf(character);
      String first = Cells.trim(line.substring(0, end));
      return Cells.isMissing(first)
          ? split(record.getStartingLineNumber(), '"' + first + '"' + line.substring(end))
          : new Row(record.getStartingLineNumber(), List.of());
    }
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      int last = this == COMMA ? endOfIndices(record, i) : i;
      String cell =
          unquote(
              Cells.trim(
                  last == i
                      ? record.getField(i)
                      : String.join(",", record.getFields().subList(i, last + 1))));
      i = last;
      if (this != SPACES || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    // An indented comment, or one that a spreadsheet has put in quotes.
    boolean comment =
        cells.size() == 1 && cells.get(0).startsWith("#") && !Cells.isMissing(cells.get(0));
    return new Row(record.getStartingLineNumber(), comment ? List.of() : cells);
  }

  /** Returns the field in which a name such as b[2,3] ends, as few programs put it in quotes. */
  private static int endOfIndices(CsvRecord record, int first) {
    String field = record.getField(first);
    int open = field.lastIndexOf('[');
    if (open <= 0 || !INDEX.matcher(field.substring(open + 1)).matches()) {
      return first;
    }
    int last = first + 1;
    while (last < Math.min(record.getFieldCount(), first + MOST_INDICES)
        && INDEX.matcher(record.getField(last)).matches()) {
      last++;
    }
    return last < record.getFieldCount() && LAST_INDEX.matcher(record.getField(last)).lookingAt()
        ? last
        : first;
  }

  /** Returns the cells that the text of a comment would have. */
  Row split(long line, String text) {
    return new Row(
        line,
        parse(new StringReader(text)).stream()
            .findFirst()
            .map(record -> row(record).cells())
            .orElse(List.of()));
  }

  /** Quotes that follow a space are left in place by the parser. */
  private static String unquote(String cell) {
    return cell.length() > 1 && cell.charAt(0) == '"' && cell.indexOf('"', 1) == cell.length() - 1
        ? cell.substring(1, cell.length() - 1)
        : cell;
  }
}
