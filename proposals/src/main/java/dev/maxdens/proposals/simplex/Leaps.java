package dev.maxdens.proposals.simplex;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.proposals.probability.FittedMixture;
import dev.maxdens.proposals.probability.Jump;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * For each component that is often close to zero, an independence proposal (a {@link Jump}) for its
 * share of its total with a partner. One such proposal can take the component from an arbitrarily
 * small value to an ordinary one, or back, where local proposals would need many steps.
 */
final class Leaps implements Adaptation {
  final Tally tally = Tally.exploratory("auto leaps");
  private final Profile profile;
  private final PairSchedule schedule;
  private int next;

  Leaps(Profile profile, PairSchedule schedule) {
    this.profile = profile;
    this.schedule = schedule;
  }

  /**
   * Makes up to {@code most} proposals, resuming from the component at which the last call stopped.
   */
  void make(double most, PairSweep sweep, UniformRandomProvider random) {
    int size = profile.size();
    for (int seen = 0, made = 0; seen < size && made < most; seen++, next = (next + 1) % size) {
      if (profile.isSparse(next)) {
        leap(sweep, next, random);
        made++;
      }
    }
  }

  private void leap(PairSweep sweep, int i, UniformRandomProvider random) {
    int j = schedule.somePartner(i, random);
    FittedMixture fit = FittedMixture.of(profile.share(i, j));
    tally.count(sweep.split(i, j, sweep.share(i, j), state -> new Jump(fit, state), random));
  }

  @Override
  public void exchange(Archive archive) {
    next = archive.exchange(next);
  }
}
