package dev.maxdens.models.families;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The Laplace or the logistic distribution, shifted and stretched. Commons Statistics has both, but
 * not the logs of their tails, which censoring and truncation need.
 */
public record Symmetric(Shape shape, double location, double unit) implements KnownTails, Located {
  /** Each has a density in the distance z from the location, in units. */
  public enum Shape {
    /** e^−z / 2. */
    LAPLACE,
    /** e^−z / (1 + e^−z)². */
    LOGISTIC
  }

  /** Checks the parameters. */
  public Symmetric {
    Require.finite("a location", location);
    Require.positive("a scale", unit);
  }

  /** Returns the log of the mass on one side beyond a distance z ≥ 0. */
  private double logTail(double z) {
    return -z + (shape == Shape.LAPLACE ? Tails.LOG_HALF : Logs.ofLargerChance(z));
  }

  @Override
  public double logDensity(double x) {
    double z = Math.abs(x - location) / unit;
    return (shape == Shape.LAPLACE ? logTail(z) : -z + 2 * Logs.ofLargerChance(z)) - Math.log(unit);
  }

  /** Either is a difference: of two exponentials, or of their logs. */
  @Override
  public Double sample(UniformRandomProvider random) {
    double first = Variates.exponential(random);
    double second = Variates.exponential(random);
    return location + unit * (shape == Shape.LAPLACE ? first - second : Math.log(first / second));
  }

  @Override
  public double logCdf(double x) {
    return logAbove((location - x) / unit);
  }

  @Override
  public double logSurvival(double x) {
    return logAbove((x - location) / unit);
  }

  private double logAbove(double z) {
    return z >= 0 ? logTail(z) : Logs.complement(logTail(-z));
  }

  /** Returns the standard deviation. */
  @Override
  public double scale() {
    return unit * (shape == Shape.LAPLACE ? Math.sqrt(2) : Math.PI / Math.sqrt(3));
  }
}
