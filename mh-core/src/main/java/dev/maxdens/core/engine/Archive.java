package dev.maxdens.core.engine;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A checkpoint being written or read. {@code field = archive.exchange(field)} saves the field or
 * restores it, so one method describes both directions and they cannot drift apart. The order of
 * these calls is the stored format. Not API.
 */
public interface Archive {
  /** Whether values are being restored. */
  boolean isReading();

  /** Returns the format version of the checkpoint. */
  int version();

  /** Saves {@code value} and returns it, or returns the saved one. */
  long exchange(long value);

  /** Exchanges bytes, with their number. */
  byte[] exchange(byte[] value);

  /** Exchanges a probability, bit for bit. */
  Probability exchange(Probability value);

  /** Exchanges a point of a simplex, bit for bit. */
  Simplex exchange(Simplex value);

  /** Exchanges an int. */
  default int exchange(int value) {
    return (int) exchange((long) value);
  }

  /** Exchanges a boolean. */
  default boolean exchange(boolean value) {
    return exchange(value ? 1 : 0) == 1;
  }

  /** Exchanges a double, bit for bit. */
  default double exchange(double value) {
    return Double.longBitsToDouble(exchange(Double.doubleToRawLongBits(value)));
  }

  /** Exchanges a string. */
  default String exchange(String value) {
    return new String(exchange(value.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
  }

  /** Exchanges the elements of {@code values} in place, and returns it. */
  default double[] exchange(double[] values) {
    Arrays.setAll(values, i -> exchange(values[i]));
    return values;
  }

  /** Exchanges the elements of {@code values} in place, and returns it. */
  default int[] exchange(int[] values) {
    Arrays.setAll(values, i -> exchange(values[i]));
    return values;
  }
}
