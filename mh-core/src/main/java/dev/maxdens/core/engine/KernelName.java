package dev.maxdens.core.engine;

/**
 * A kernel as the user chose it, which a checkpoint must find again. Unlike the names of its moves,
 * this stays the same from release to release. Not API.
 *
 * @param prefix its place, such as "theta: " for a block
 * @param tunedSize the number of components that it is tuned for; 0 if it learns nothing
 */
public record KernelName(String prefix, String name, int tunedSize) {
  /** Names the self-tuning kernel of a probability (size 1) or of a simplex. */
  public static KernelName auto(int size) {
    return new KernelName("", "auto", size);
  }

  /** Names the self-tuning kernel of {@code size} real numbers. */
  public static KernelName walk(int size) {
    return new KernelName("", "random walk", size);
  }

  /** Returns this name, placed within {@code place}. */
  public KernelName within(String place) {
    return new KernelName(place + ": " + prefix, name, tunedSize);
  }

  @Override
  public String toString() {
    return prefix + name;
  }
}
