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

  /** Returns Σ xᵢ yᵢ. */
  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** Adds factor · y to x, in a loop that the JIT vectorises. */
  public static void add(double[] x, double factor, double[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * y[i];
    }
  }

  /** Returns factor · x. */
  public static double[] times(double factor, double[] x) {
    return plus(new double[x.length], factor, x);
  }

  /** Returns x + factor · y. */
  public static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = x.clone();
    add(sum, factor, y);
    return sum;
  }

  /** Returns the cosine of the angle between x and y. */
  public static double cosineSimilarity(double[] x, double[] y) {
    return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
  }
}
