package dev.maxdens.proposals.tuning;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;

/**
 * A positive tuning parameter of a move, such as its step size, adapted on the log scale towards a
 * target acceptance rate by Robbins–Monro stochastic approximation. Larger values must make
 * acceptance less likely.
 */
public final class RobbinsMonro implements Adaptation {

  private final double wanted;
  private final double gain;
  private final double logLeast;
  private final double logMost;
  private double log;
  private double value;
  private int tries;
  private boolean frozen;

  /**
   * Starts at {@code initial} and adapts towards the acceptance rate {@code wanted}. The updates
   * are proportional to {@code gain}, and the log of the value is kept between {@code logLeast} and
   * {@code logMost}.
   */
  public RobbinsMonro(double initial, double wanted, double gain, double logLeast, double logMost) {
    this.wanted = wanted;
    this.gain = gain;
    this.logLeast = logLeast;
    this.logMost = logMost;
    set(initial);
  }

  /** Returns the current value. */
  public double value() {
    return value;
  }

  /** Returns the log of the current value. */
  public double log() {
    return log;
  }

  /** Overrides the current value. */
  public void set(double setting) {
    log = Math.log(setting);
    value = setting;
  }

  /**
   * Increases the value after an acceptance and decreases it after a rejection, by diminishing
   * amounts, until adaptation is frozen. Returns {@code accepted}.
   */
  public boolean learn(boolean accepted) {
    learn(accepted ? 1 : 0);
    return accepted;
  }

  /** As {@link #learn(boolean)}, but given the acceptance probability instead of the outcome. */
  public void learn(double chance) {
    if (!frozen) {
      double turn = gain * (chance - wanted) / Math.sqrt(++tries + 10);
      log = Math.max(logLeast, Math.min(logMost, log + turn));
      value = Math.exp(log);
    }
  }

  /**
   * Ends a window of warm-up. Later updates become slightly larger again; after the last window,
   * the value is frozen.
   */
  @Override
  public void retune(boolean last) {
    tries = 3 * tries / 4;
    frozen = last;
  }

  @Override
  public void exchange(Archive archive) {
    log = archive.exchange(log);
    value = archive.exchange(value);
    tries = archive.exchange(tries);
    frozen = archive.exchange(frozen);
  }
}
