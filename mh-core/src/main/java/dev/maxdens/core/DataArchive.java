package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An archive over a data stream: it reads if it has an input, and writes if it has an output. */
record DataArchive(@Nullable DataInput in, @Nullable DataOutput out, int version)
    implements Archive {
  /** Returns the bytes that {@code content} saves. */
  static byte[] pack(Consumer<Archive> content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    content.accept(new DataArchive(null, new DataOutputStream(bytes), CheckpointFile.VERSION));
    return bytes.toByteArray();
  }

  /** Restores {@code content} from what {@link #pack} made of it. */
  static void unpack(byte[] bytes, Consumer<Archive> content) {
    content.accept(
        new DataArchive(
            new DataInputStream(new ByteArrayInputStream(bytes)), null, CheckpointFile.VERSION));
  }

  @Override
  public boolean isReading() {
    return in != null;
  }

  @Override
  public long exchange(long value) {
    try {
      if (out != null) {
        out.writeLong(value);
      }
      return in == null ? value : in.readLong();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public byte[] exchange(byte[] value) {
    byte[] bytes = Arrays.copyOf(value, exchange(value.length));
    try {
      if (out != null) {
        out.write(bytes);
      }
      if (in != null) {
        in.readFully(bytes);
      }
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Probability exchange(Probability value) {
    return value.exchange(this);
  }

  @Override
  public Simplex exchange(Simplex value) {
    return value.exchange(this);
  }
}
