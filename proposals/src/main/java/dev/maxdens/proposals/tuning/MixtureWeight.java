package dev.maxdens.proposals.tuning;

import dev.maxdens.core.Acceptance;
import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The probability of choosing a fitted or long-range proposal over a safer alternative. It grows
 * with the square of that proposal's acceptance rate in warm-up, between a floor and a ceiling, so
 * tuning can never shut out either of them.
 */
public final class MixtureWeight implements Adaptation {

  private final Tally tally;
  private final double floor;
  private final double ceiling;
  private final double goodRate;
  private double weight;

  // The counts that have been forgotten, which are subtracted from those of the tally.
  private double proposed;
  private double accepted;

  /** Follows {@code tally}, and reaches the ceiling at the acceptance rate {@code goodRate}. */
  public MixtureWeight(Tally tally, double floor, double ceiling, double goodRate) {
    this.tally = tally;
    this.floor = floor;
    this.ceiling = ceiling;
    this.goodRate = goodRate;
    weight = (floor + ceiling) / 2;
  }

  /** Draws whether to choose the proposal. */
  public boolean chooses(UniformRandomProvider random) {
    return random.nextDouble() < weight;
  }

  /** Returns the recent acceptance rate, which is 0 until there have been proposals. */
  public double rate() {
    Acceptance counts = tally.acceptance();
    return (counts.accepted() - accepted) / (counts.proposed() - proposed + 0.5);
  }

  @Override
  public void retune(boolean last) {
    weight = Math.max(floor, ceiling * Math.min(1, Math.pow(rate() / goodRate, 2)));
    double recent = tally.acceptance().proposed() - proposed;
    double forgotten =
        Math.max(0, 1 - Math.max(Tuning.ACCEPTANCE_MEMORY, Tuning.LEAST_REMEMBERED / recent));
    proposed += forgotten * recent;
    accepted += forgotten * (tally.acceptance().accepted() - accepted);
  }

  @Override
  public void exchange(Archive archive) {
    weight = archive.exchange(weight);
    proposed = archive.exchange(proposed);
    accepted = archive.exchange(accepted);
  }
}
