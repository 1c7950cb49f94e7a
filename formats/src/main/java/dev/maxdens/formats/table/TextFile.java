package dev.maxdens.formats.table;

import dev.maxdens.core.BadInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A text file in whatever encoding and compression it was saved, which one pass finds out. */
final class TextFile {
  /** The most text that one file may hold, after decompression. */
  private static final long MOST_BYTES = 16L << 30;

  /** A pipe's bytes are held in memory, so their limit is lower. */
  private static final int MOST_PIPED_BYTES = 1 << 30;

  /**
   * A character that Unicode keeps out of text. The parser does not report a quote that is never
   * closed, but then this comes out inside a cell, and not as a row of its own.
   */
  static final String END = "\uffff";

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final Path path;

  /** The bytes of a pipe, which can be read only once. */
  private final byte @Nullable [] piped;

  private Charset charset = StandardCharsets.UTF_8;
  private long size;
  private long lineFeeds;
  private long returns;
  private boolean endsWithLineEnd;

  TextFile(Path path) throws IOException {
    this.path = path;
    if (Files.isDirectory(path)) {
      throw refusal("it is a folder, not a file");
    }
    if (Files.isRegularFile(path)) {
      requireSize(Files.size(path));
      piped = null;
    } else {
      try (InputStream in = Files.newInputStream(path)) {
        piped = in.readNBytes(MOST_PIPED_BYTES + 1);
      }
      if (piped.length > MOST_PIPED_BYTES) {
        throw refusal("it holds more than the limit of 1 GiB for a pipe; save it as a file");
      }
    }
    try (InputStream in = bytes()) {
      charset = guessCharset(in.readNBytes(64));
    }
    try (InputStream in = bytes()) {
      scan(in);
    }
  }

  /** Opens the text, past any byte-order mark. */
  BufferedReader open() throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(bytes(), charset));
    do {
      reader.mark(1);
    } while (reader.read() == '\ufeff');
    reader.reset();
    return reader;
  }

  /** Opens the text, and follows it by one more line that holds {@link #END}. */
  Reader openWithEnd() throws IOException {
    Reader end = new StringReader((endsWithLineEnd ? "" : "\n") + END);
    return new FilterReader(open()) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        return read < 0 ? end.read(buffer, offset, length) : read;
      }
    };
  }

  /** Returns the length of the text, after decompression. */
  long size() {
    return size;
  }

  long lines() {
    return Math.max(lineFeeds, returns) + 1;
  }

  boolean endsWithLineEnd() {
    return endsWithLineEnd;
  }

  private InputStream bytes() throws IOException {
    InputStream in =
        new BufferedInputStream(
            piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped));
    in.mark(2);
    boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return gzip ? new GZIPInputStream(in, 1 << 16) : in;
  }

  private Charset guessCharset(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    if (hex.startsWith("504b0304") || hex.startsWith("d0cf11e0")) {
      throw refusal("it is a workbook or a zip archive; save the table as CSV or text");
    } else if (hex.matches("(fffe0000|..000000..000000).*")) {
      return Charset.forName("UTF-32LE");
    } else if (hex.matches("(0000feff|000000..000000).*")) {
      return Charset.forName("UTF-32BE");
    } else if (hex.matches("(fffe|(....){0,8}..00..00).*")) {
      return StandardCharsets.UTF_16LE;
    } else if (hex.matches("(feff|(....){0,8}00..00).*")) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Counts lines, enforces the size limit, and falls back on Windows-1252 from broken UTF-8. */
  private void scan(InputStream in) throws IOException {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    CharBuffer decoded = CharBuffer.allocate(1 << 16);
    for (int read; (read = in.read(buffer.array(), buffer.position(), buffer.remaining())) > 0; ) {
      size += read;
      requireSize(size);
      countLines(buffer.array(), buffer.position(), buffer.position() + read);
      buffer.position(buffer.position() + read).flip();
      if (charset.equals(StandardCharsets.UTF_8)
          && decoder.decode(buffer, decoded.clear(), false).isError()) {
        charset = WINDOWS;
      }
      if (charset.equals(StandardCharsets.UTF_8)) {
        buffer.compact();
      } else {
        buffer.clear();
      }
    }
  }

  private void countLines(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] <= '\r') {
        lineFeeds += bytes[i] == '\n' ? 1 : 0;
        returns += bytes[i] == '\r' ? 1 : 0;
      }
    }
    for (int i = to - 1; i >= from; i--) {
      if (bytes[i] != 0) {
        endsWithLineEnd = bytes[i] == '\n' || bytes[i] == '\r';
        return;
      }
    }
  }

  private void requireSize(long bytes) {
    if (bytes > MOST_BYTES) {
      throw refusal(
          "it holds more than the limit of 16 GiB of text; thin it, or keep fewer columns");
    }
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(path + ": " + reason);
  }
}
