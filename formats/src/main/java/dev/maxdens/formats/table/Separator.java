package dev.maxdens.formats.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;

/** What stands between cells, in order of preference when two would do equally well. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  /** Runs of spaces, as in CODA files and R's write.table. */
  SPACES(' ');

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
        .ofCsvRecord(text);
  }

  /** Returns the cells of {@code record}; none for a blank row or a comment. */
  Row row(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount() && !record.isComment(); i++) {
      String cell = unquote(Cells.trim(record.getField(i)));
      if (this != SPACES || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    // An indented comment, or one that a spreadsheet has put in quotes.
    boolean comment = cells.size() == 1 && cells.get(0).startsWith("#");
    return new Row(record.getStartingLineNumber(), comment ? List.of() : cells);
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
