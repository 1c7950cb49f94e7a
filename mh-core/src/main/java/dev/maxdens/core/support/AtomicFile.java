package dev.maxdens.core.support;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all: written beside its place, synced, then renamed. Not API.
 */
public final class AtomicFile implements Closeable {
  /** Writes a file's bytes, and leaves the stream open. */
  @FunctionalInterface
  public interface Content {
    /** Writes to {@code out}. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path file;
  private final Path draft;
  private final FileChannel channel;
  private final OutputStream stream;

  /** Starts a draft of {@code file}. Closing it without {@link #commit} leaves no trace. */
  public AtomicFile(Path file) throws IOException {
    this.file = file;
    // Not Files.createTempFile, whose owner-only permissions would carry over to the result.
    String name = "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
    draft = file.resolveSibling(name);
    channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    stream = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
  }

  /** Creates or replaces {@code file} in one step. */
  public static void write(Path file, Content content) throws IOException {
    try (AtomicFile atomic = new AtomicFile(file)) {
      content.writeTo(atomic.stream());
      atomic.commit();
    }
  }

  /** Returns the buffered stream to the draft. */
  public OutputStream stream() {
    return stream;
  }

  /** Puts the draft in the file's place. */
  public void commit() throws IOException {
    stream.flush();
    channel.force(false);
    channel.close();
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(draft);
  }
}
