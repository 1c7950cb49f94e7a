package dev.maxdens.models.graph;

/**
 * A number as a model holds it. The value is boxed once, so that reading it allocates nothing.
 *
 * @param exactLog its log, where that is held; else NaN
 * @param coordinate its unconstrained value in its {@link Numbers}, exact even if the value rounds
 * @param logJacobian the log of the value's derivative by the coordinate
 */
public record Real(Double value, double exactLog, double coordinate, double logJacobian) {
  /** Returns the log of the number. */
  public double log() {
    return Double.isNaN(exactLog) ? Math.log(value) : exactLog;
  }
}
