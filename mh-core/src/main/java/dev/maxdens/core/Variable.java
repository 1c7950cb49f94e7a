package dev.maxdens.core;

/**
 * One recorded scalar.
 *
 * @param name its name, such as {@code kappa} or {@code theta[1]}; indices start at 1, as in R and
 *     Stan
 * @param transform how its draws are stored
 */
public record Variable(String name, Transform transform) {
  /**
   * Returns the array that the variable {@code name} is in, such as x for x[1,2]; else the name.
   */
  public static String arrayOf(String name) {
    int bracket = name.indexOf('[');
    return bracket > 0 && name.endsWith("]") ? name.substring(0, bracket) : name;
  }
}
