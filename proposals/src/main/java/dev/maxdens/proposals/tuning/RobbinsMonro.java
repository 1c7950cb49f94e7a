package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Archive;

/**
 * The boldness of a move, such as the length of its step, turned toward a rate of acceptance by
 * Robbins and Monro's rule.
 */
public final class RobbinsMonro {
  /** The acceptance rate that is best for a random walk in one dimension. */
  public static final double BEST_FOR_A_WALK = 0.44;

  private final double wanted;
  private final double gain;
  private final double logLeast;
  private final double logMost;
  private double log;
  private double value;
  private int tries;
  private boolean frozen;

  /** Starts at {@code initial}, and keeps its log between the two limits. */
  public RobbinsMonro(double initial, double wanted, double gain, double logLeast, double logMost) {
    this.wanted = wanted;
    this.gain = gain;
    this.logLeast = logLeast;
    this.logMost = logMost;
    set(initial);
  }

  /** Returns the length of a {@link Stride}, at first {@code initial}. */
  public static RobbinsMonro ofStride(double initial) {
    return new RobbinsMonro(initial, Stride.BEST_ACCEPTANCE, 3, -600, 600);
  }

  /** Returns the setting. */
  public double value() {
    return value;
  }

  /** Returns the log of the setting. */
  public double log() {
    return log;
  }

  /** Sets it by hand. */
  public void set(double setting) {
    log = Math.log(setting);
    value = setting;
  }

  /** Turns up after an acceptance and down after a rejection, by less each time, until frozen. */
  public boolean learn(boolean accepted) {
    learn(accepted ? 1 : 0);
    return accepted;
  }

  /** As the other {@code learn}, given the chance of an acceptance. */
  public void learn(double chance) {
    if (!frozen) {
      double turn = gain * (chance - wanted) / Math.sqrt(++tries + 10);
      log = Math.max(logLeast, Math.min(logMost, log + turn));
      value = Math.exp(log);
    }
  }

  /** Ends a window of warm-up: loosens the dial a little, or after the last window freezes it. */
  public void retune(boolean last) {
    tries = 3 * tries / 4;
    frozen = last;
  }

  /** Saves or restores the setting. */
  public void exchange(Archive archive) {
    log = archive.exchange(log);
    value = archive.exchange(value);
    tries = archive.exchange(tries);
    frozen = archive.exchange(frozen);
  }
}
