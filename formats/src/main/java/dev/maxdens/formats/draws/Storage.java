package dev.maxdens.formats.draws;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Folders;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Keeps blocks of numbers: in memory while there is room, and after that in a temporary file. The
 * file is deleted once no block can be reached, or when the program ends.
 */
public final class Storage {
  /** The blocks in memory may take this share of the heap. */
  private static final double HEAP_SHARE = 0.25;

  /** The room in memory is divided into so many blocks. Fewer and larger ones are read sooner. */
  private static final int BLOCKS = 4;

  /** A larger block than this would save no time to speak of. */
  private static final int MOST_IN_BLOCK = 1 << 23;

  private static final int BUFFER_BYTES = 1 << 16;

  private final int blockSize;
  private long room;
  private @Nullable FileChannel file;

  /** Some numbers that were kept. Several threads may read them at once. */
  interface Block {
    /** Copies {@code count} numbers, as {@link System#arraycopy} does. */
    void copy(int from, double[] into, int at, int count);
  }

  /** Uses a share of the heap. */
  public Storage() {
    this((long) (HEAP_SHARE * (double) Runtime.getRuntime().maxMemory() / Double.BYTES));
  }

  /** Has room in memory for so many numbers. */
  public Storage(long room) {
    this.room = room;
    blockSize = (int) Math.min(MOST_IN_BLOCK, room / BLOCKS);
  }

  /** Returns how many numbers a block should have. */
  int blockSize() {
    return blockSize;
  }

  /** Keeps {@code numbers}, which nobody may change afterwards. */
  Block keep(double[] numbers) {
    if (numbers.length <= room) {
      room -= numbers.length;
      return (from, into, at, count) -> System.arraycopy(numbers, from, into, at, count);
    }
    try {
      return write(numbers);
    } catch (IOException e) {
      throw new BadInputException(
          "these draws do not fit in memory, and the rest cannot be kept in "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + Folders.reason(e)
              + ". Make room there, or name another folder with -Djava.io.tmpdir",
          e);
    }
  }

  private Block write(double[] numbers) throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile("maxdens", ".draws"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    FileChannel channel = file;
    long start = channel.position();
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    for (int done = 0; done < numbers.length; ) {
      int count = Math.min(BUFFER_BYTES / Double.BYTES, numbers.length - done);
      buffer.clear().limit(count * Double.BYTES).asDoubleBuffer().put(numbers, done, count);
      while (buffer.hasRemaining()) {
        channel.write(buffer);
      }
      done += count;
    }
    return (from, into, at, count) ->
        read(channel, start + (long) from * Double.BYTES, count)
            .asDoubleBuffer()
            .get(into, at, count);
  }

  private static ByteBuffer read(FileChannel channel, long start, int count) {
    ByteBuffer buffer = ByteBuffer.allocate(count * Double.BYTES);
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, start + buffer.position()) < 0) {
          throw new EOFException();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("the temporary file of the draws cannot be read", e);
    }
    return buffer.flip();
  }
}
