package dev.maxdens.core;

import dev.maxdens.core.math.Logs;

/**
 * How a variable's draws are stored. Every transform is increasing, so stored draws rank as their
 * values do, even where the values themselves would round to 0 or 1.
 */
public enum Transform {
  /** The value itself. */
  IDENTITY,
  /** log x, for positive numbers and the components of a simplex. */
  LOG,
  /** log(x / (1 − x)), for probabilities. */
  LOGIT;

  /** Returns the value that {@code stored} stands for. */
  public double toValue(double stored) {
    return switch (this) {
      case IDENTITY -> stored;
      case LOG -> Math.exp(stored);
      case LOGIT ->
          stored < 0 ? Math.exp(stored) / (1 + Math.exp(stored)) : 1 / (1 + Math.exp(-stored));
    };
  }

  /** Returns the log of the value that {@code stored} stands for, without underflow. */
  public double toLog(double stored) {
    return switch (this) {
      case IDENTITY -> Math.log(stored);
      case LOG -> stored;
      case LOGIT -> Math.min(stored, 0) + Logs.ofLargerChance(stored);
    };
  }
}
