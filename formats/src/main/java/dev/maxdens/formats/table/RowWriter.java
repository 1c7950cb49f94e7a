package dev.maxdens.formats.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.maxdens.core.support.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.DoubleFunction;

/** Writes rows as UTF-8 CSV: numbers so that they read back exactly, and text as text. Not API. */
public final class RowWriter {
  private final CsvWriter csv;
  private final DoubleFunction<String> spelling;

  /** Writes to {@code out}, which the caller closes after a {@link #flush}. */
  public RowWriter(OutputStream out, char separator) {
    this(out, separator, Cells::format);
  }

  /** As above, for a reader that needs its own {@code spelling} of numbers. */
  public RowWriter(OutputStream out, char separator, DoubleFunction<String> spelling) {
    this(new OutputStreamWriter(out, StandardCharsets.UTF_8), separator, spelling);
  }

  RowWriter(Writer out, char separator, DoubleFunction<String> spelling) {
    this.spelling = spelling;
    csv = CsvWriter.builder().fieldSeparator(separator).lineDelimiter(LineDelimiter.LF).build(out);
  }

  /** Writes one row of numbers and text. */
  public void row(List<?> cells) {
    CsvWriter.CsvWriterRecord record = csv.writeRecord();
    for (Object cell : cells) {
      record.writeField(
          cell instanceof Double number
              ? spelling.apply(number)
              : cell instanceof Number ? cell.toString() : Cells.guard(cell.toString()));
    }
    record.endRecord();
  }

  /** Writes one comment line. */
  public void comment(String text) {
    csv.writeComment(" " + Text.oneLine(text));
  }

  /** Passes on whatever is buffered. */
  public void flush() throws IOException {
    csv.flush();
  }
}
