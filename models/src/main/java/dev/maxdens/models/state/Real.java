package dev.maxdens.models.state;

/**
 * A number as a model holds it. The value is boxed once, so that reading it allocates nothing.
 *
 * @param exactLog its log, where that is what is held; else NaN
 */
public record Real(Double value, double exactLog) {
  static Real of(double value) {
    return new Real(value, Double.NaN);
  }

  static Real ofLog(double log) {
    return new Real(Math.exp(log), log);
  }

  /** Returns the log of the number. */
  public double log() {
    return Double.isNaN(exactLog) ? Math.log(value) : exactLog;
  }
}
