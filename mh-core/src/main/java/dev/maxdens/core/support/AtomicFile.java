package dev.maxdens.core.support;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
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
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "a folder is in its place");
    }
    try {
      channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw blame(e);
    }
    stream = new BufferedOutputStream(new Draft(Channels.newOutputStream(channel)), 1 << 16);
  }

  /** The buffer above it passes on whole arrays only. */
  private final class Draft extends FilterOutputStream {
    Draft(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        throw blame(e);
      }
    }
  }

  /** Returns the same failure, of the file that the user knows and not of its draft. */
  private IOException blame(IOException failure) {
    String name = file.toString();
    IOException named =
        failure instanceof NoSuchFileException
            ? new NoSuchFileException(name)
            : failure instanceof AccessDeniedException
                ? new AccessDeniedException(name)
                : new FileSystemException(name, null, Folders.reason(failure));
    named.initCause(failure);
    return named;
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
    try {
      channel.force(false);
      channel.close();
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw blame(e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(draft);
  }
}
