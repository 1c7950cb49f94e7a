package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import java.util.Arrays;

/**
 * Stores a chain's warm-up draws, so that proposals can be fitted to them. It discards the first
 * third, which may still reflect the initialisation, and thins the rest to keep the memory bounded.
 */
public final class History implements Adaptation {
  private static final int MOST_NUMBERS = 1 << 20;

  private final int size;
  private final int capacity;
  private double[] numbers = new double[0];
  private int count;
  private long seen;
  private long stride = 1;

  /** Starts empty, for points of {@code size} coordinates. */
  public History(int size) {
    this.size = size;
    this.capacity = Math.max(128, Math.min(2048, MOST_NUMBERS / size)) & ~1;
  }

  /** Records the chain's point after another step. */
  public void add(double... point) {
    if (++seen % stride != 0) {
      return;
    }
    if ((count + 1) * size > numbers.length) {
      numbers = Arrays.copyOf(numbers, Math.min(capacity, 8 + 3 * count / 2) * size);
    }
    System.arraycopy(point, 0, numbers, count++ * size, size);
    if (count == capacity) {
      count /= 2;
      stride *= 2;
      for (int row = 0; row < count; row++) {
        System.arraycopy(numbers, (2 * row + 1) * size, numbers, row * size, size);
      }
    }
  }

  /** Returns the number of points that it has been given. */
  long seen() {
    return seen;
  }

  /** Returns the points of the latest two thirds of the steps, in order. */
  public double[][] recent() {
    int kept = (int) Math.min(count, 2 * seen / 3 / stride);
    System.arraycopy(numbers, (count - kept) * size, numbers, 0, kept * size);
    count = kept;
    double[][] points = new double[count][];
    for (int row = 0; row < count; row++) {
      points[row] = Arrays.copyOfRange(numbers, row * size, (row + 1) * size);
    }
    return points;
  }

  /** Frees the memory once warm-up is over. */
  @Override
  public void retune(boolean last) {
    if (last) {
      count = 0;
      numbers = new double[0];
    }
  }

  /**
   * A tempered chain stores a history outside its tuning, so a change to this layout needs a new
   * version of the checkpoint format.
   */
  @Override
  public void exchange(Archive archive) {
    seen = archive.exchange(seen);
    stride = archive.exchange(stride);
    count = archive.exchange(count);
    numbers = archive.exchange(Arrays.copyOf(numbers, count * size));
  }
}
