package dev.maxdens.formats.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;

/** What stands between cells, in order of preference when two would do equally well. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  /** Runs of spaces, as in CODA files and R's write.table. */
  SPACES(' ');

  final char character;

  Separator(char character) {
    this.character = character;
  }

  /** Returns every line of {@code text} as a row, with the blank lines and the comments. */
  CsvReader<Row> parse(Reader text) {
    return parse(text, CommentStrategy.READ, 1);
  }

  private CsvReader<Row> parse(Reader text, CommentStrategy comments, long firstLine) {
    return CsvReader.builder()
        .fieldSeparator(character)
        .commentStrategy(comments)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true)
        .trimWhitespacesAroundQuotes(false)
        .build(new RowBuilder(this, firstLine), text);
  }

  /** Returns the cells of one line, even if it starts with #. */
  Row split(long line, String text) {
    return parse(new StringReader(text), CommentStrategy.NONE, line).stream()
        .findFirst()
        .orElse(new Row(line, List.of()));
  }
}
