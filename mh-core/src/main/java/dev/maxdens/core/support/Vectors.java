package dev.maxdens.core.support;

/** Operations on arrays of equal length. Not API. */
public final class Vectors {
  private Vectors() {}

  /** Returns Σ xᵢ. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  /**
   * Returns the dot product, over the length of x. The processor can work on four independent
   * partial sums at once, whereas with a single sum each addition would wait for the previous one.
   */
  public static double dot(double[] x, double[] y) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int r = 0;
    for (; r < x.length - 3; r += 4) {
      first += x[r] * y[r];
      second += x[r + 1] * y[r + 1];
      third += x[r + 2] * y[r + 2];
      fourth += x[r + 3] * y[r + 3];
    }
    for (; r < x.length; r++) {
      first += x[r] * y[r];
    }
    return first + second + third + fourth;
  }

  /** Adds factor · y to x, in a loop that the JIT vectorises. */
  public static void add(double[] x, double factor, double[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * y[i];
    }
  }

  /** Returns factor · x. */
  public static double[] times(double factor, double[] x) {
    double[] product = new double[x.length];
    add(product, factor, x);
    return product;
  }

  /** Returns x + factor · y. */
  public static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      sum[i] = x[i] + factor * y[i];
    }
    return sum;
  }

  /** Returns the cosine of the angle between x and y. */
  public static double cosineSimilarity(double[] x, double[] y) {
    return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
  }
}
