package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An archive over a data stream: it reads if it has an input, and writes if it has an output. */
record DataArchive(@Nullable DataInput in, @Nullable DataOutput out) implements Archive {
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
