package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import org.jspecify.annotations.Nullable;

/**
 * An immutable number p in (0, 1), held as log p and log(1 − p). Both logs stay finite and accurate
 * where p itself would round to 0 or 1, so write densities in terms of them.
 */
public final class Probability {
  private final double value;
  private final double complement;
  private final double log;
  private final double logComplement;

  private Probability(double value, double complement, double log, double logComplement) {
    this.value = value;
    this.complement = complement;
    this.log = log;
    this.logComplement = logComplement;
  }

  /** Returns the probability {@code p}, which must be in (0, 1). */
  public static Probability of(double p) {
    Require.between("a probability", p, 0, 1);
    return new Probability(p, 1 - p, Math.log(p), Logs.log1p(-p));
  }

  /** Returns the probability whose log is {@code log}, which must be negative and finite. */
  public static Probability ofLog(double log) {
    Require.between("the log of a probability", log, Double.NEGATIVE_INFINITY, 0);
    return new Probability(Math.exp(log), -Math.expm1(log), log, Logs.complement(log));
  }

  /** Returns the probability with log(p / (1 − p)) = {@code logit}, which must be finite. */
  public static Probability ofLogit(double logit) {
    Require.between("a logit", logit, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double odds = Math.exp(-Math.abs(logit));
    double larger = 1 / (1 + odds);
    double logLarger = Logs.ofLargerChance(logit);
    boolean low = logit < 0;
    return new Probability(
        low ? odds * larger : larger,
        low ? larger : odds * larger,
        low ? logLarger + logit : logLarger,
        low ? logLarger : logLarger - logit);
  }

  /** Returns p, which may have rounded to 0 or 1. */
  public double value() {
    return value;
  }

  /** Returns the probability 1 − p, with nothing lost. */
  public Probability complement() {
    return new Probability(complement, value, logComplement, log);
  }

  /** Returns log p. */
  public double log() {
    return log;
  }

  /** Returns log(1 − p). */
  public double logComplement() {
    return logComplement;
  }

  /** Returns log(p / (1 − p)). */
  public double logit() {
    return log - logComplement;
  }

  /** Saves this probability to {@code archive} or restores another from it, bit for bit. */
  Probability exchange(Archive archive) {
    return new Probability(
        archive.exchange(value),
        archive.exchange(complement),
        archive.exchange(log),
        archive.exchange(logComplement));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Probability that
        && log == that.log
        && logComplement == that.logComplement;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(logit());
  }

  @Override
  public String toString() {
    return complement < 1e-6 ? "1 - " + describe(logComplement) : describe(log);
  }

  static String describe(double log) {
    return log < -700 ? "exp(" + Text.number(log, 10) + ")" : Text.number(Math.exp(log), 10);
  }
}
