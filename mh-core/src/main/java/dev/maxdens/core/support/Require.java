package dev.maxdens.core.support;

import dev.maxdens.core.BadInputException;

/** Argument checks whose messages name the valid range. NaN fails every one. Not API. */
public final class Require {
  private Require() {}

  /** Returns {@code value} if it lies in the open interval (low, high). */
  public static double between(String name, double value, double low, double high) {
    if (!(value > low && value < high)) {
      throw outside(name, value, low, high, false);
    }
    return value;
  }

  /** Returns {@code value} if it lies in the closed interval [low, high]. */
  public static double within(String name, double value, double low, double high) {
    if (!(value >= low && value <= high)) {
      throw outside(name, value, low, high, true);
    }
    return value;
  }

  /** Returns {@code value} if it is positive and finite. */
  public static double positive(String name, double value) {
    return between(name, value, 0, Double.POSITIVE_INFINITY);
  }

  /** Returns {@code value} if it is finite. */
  public static double finite(String name, double value) {
    return between(name, value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns {@code value} if it is at least {@code least}. */
  public static int atLeast(String name, int value, int least) {
    if (value < least) {
      throw new BadInputException(name + " must be at least " + least + ", but is " + value);
    }
    return value;
  }

  /** Refuses a state that has not as many components as its target. */
  public static void components(int ofState, int ofTarget) {
    if (ofState != ofTarget) {
      throw new BadInputException(
          "the state has " + ofState + " components, but the target has " + ofTarget);
    }
  }

  /** Returns {@code weights} as shares of their sum, if there is a positive one for each part. */
  public static double[] shares(String parts, int count, double[] weights) {
    if (atLeast("the number of " + parts, count, 1) != weights.length) {
      throw new BadInputException(
          count + " " + parts + " need as many weights, but there are " + weights.length);
    }
    double sum = 0;
    for (double weight : weights) {
      sum += positive("a weight", weight);
    }
    double[] shares = weights.clone();
    for (int k = 0; k < count; k++) {
      shares[k] /= sum;
    }
    return shares;
  }

  /** Refuses {@code work} if its {@code bytes} would take more than 80% of the heap. */
  public static void memory(String work, double bytes, String advice) {
    new Footprint(bytes, bytes).require(work, advice);
  }

  /** The message is built here, so that the checks stay small enough for the JIT to inline. */
  private static BadInputException outside(
      String name, double value, double low, double high, boolean closed) {
    String bounds = Text.number(low) + ", " + Text.number(high);
    String range = closed ? "[" + bounds + "]" : "(" + bounds + ")";
    return new OutOfRange(name + " must be in " + range + ", but is " + Text.exact(value));
  }
}
