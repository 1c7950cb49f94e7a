package dev.maxdens.formats.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.maxdens.core.support.AtomicFile;
import dev.maxdens.core.support.Text;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** A result in rows of numbers and text, for a file or a terminal. NaN is "undefined". Not API. */
public final class Table {
  private final List<String> columns;
  private final List<List<?>> rows = new ArrayList<>();

  /** Starts a table with these columns. */
  public Table(List<String> columns) {
    this.columns = List.copyOf(columns);
  }

  /** Starts a table with these columns. */
  public static Table of(String... columns) {
    return new Table(List.of(columns));
  }

  /** Adds a row. A list among the cells stands for its elements. */
  public Table add(Object... cells) {
    List<Object> row = new ArrayList<>();
    for (Object cell : cells) {
      row.addAll(cell instanceof List<?> list ? list : List.of(cell));
    }
    if (row.size() != columns.size()) {
      throw new IllegalArgumentException(row + " does not fit the columns " + columns);
    }
    rows.add(row);
    return this;
  }

  /** Returns the names of the columns. */
  public List<String> columns() {
    return columns;
  }

  /** Returns the rows. */
  public List<List<?>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Writes the table to a CSV file, whole or not at all. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, out -> writeTo(new RowWriter(out, ',')));
  }

  /** Prints the table as CSV. */
  public void printCsv(Writer out) throws IOException {
    writeTo(new RowWriter(out, ',', Cells::format));
  }

  private void writeTo(RowWriter writer) throws IOException {
    writer.row(columns);
    rows.forEach(writer::row);
    writer.flush();
  }

  /** Prints the table as a JSON array of objects, with null for a number that is not finite. */
  public void printJson(Writer out) throws IOException {
    try (JsonGenerator json =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build()
            .createGenerator(out)
            .useDefaultPrettyPrinter()) {
      json.writeStartArray();
      for (List<?> row : rows) {
        json.writeStartObject();
        for (int c = 0; c < columns.size(); c++) {
          json.writeFieldName(columns.get(c));
          if (!(row.get(c) instanceof Number number)) {
            json.writeString(row.get(c).toString());
          } else if (Double.isFinite(number.doubleValue())) {
            json.writeNumber(
                number instanceof Double ? Cells.format(number.doubleValue()) : number.toString());
          } else {
            json.writeNull();
          }
        }
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeRaw('\n');
    }
  }

  /** Returns the table in aligned columns, with numbers to {@code digits} significant digits. */
  public String text(int digits) {
    return text((row, column) -> digits);
  }

  /** As the other {@code text}, with the digits of each row and column. */
  public String text(IntBinaryOperator digits) {
    List<List<String>> lines = new ArrayList<>(List.of(columns));
    for (int r = 0; r < rows.size(); r++) {
      List<String> line = new ArrayList<>();
      for (Object cell : rows.get(r)) {
        line.add(
            cell instanceof Double number
                ? text(number, digits.applyAsInt(r, line.size()))
                : cell.toString());
      }
      lines.add(line);
    }
    return Text.columns(lines, c -> rows.isEmpty() || !(rows.get(0).get(c) instanceof Number));
  }

  private static String text(double number, int digits) {
    if (Double.isNaN(number)) {
      return "undefined";
    }
    // A probability just below 1 must not pass for 1.
    String text = Text.number(number, digits);
    return text.equals("1") && number < 1 && number > 1 - 1e-6 ? Text.number(number, 16) : text;
  }
}
