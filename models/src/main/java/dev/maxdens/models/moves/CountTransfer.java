package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Metropolis update of a vector of counts that transfers some of them from one category to
 * another, and so preserves their total.
 */
public final class CountTransfer extends AdaptiveMove<ChainState> {
  /**
   * The number of proposals per category in a step. There are several because most proposals are of
   * the wrong size.
   */
  private static final int TRANSFERS = 4;

  private final Site site;
  private final Tally tally = report(Tally.exploratory("transfer of counts"));

  public CountTransfer(Site site) {
    this.site = site;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    int size = site.size();
    for (int made = 0; made < TRANSFERS * size && size > 1; made++) {
      int first = random.nextInt(size);
      int from = site.first() + first;
      int to = site.first() + (first + random.nextInt(1, size)) % size;
      int given = (Integer) chain.state(from);
      int taken = (Integer) chain.state(to);
      // The amount may be of any order of magnitude up to the pair's total. The transfer preserves
      // that total, so the proposal is symmetric.
      int amount = (int) Math.pow(1.0 + given + taken, random.nextDouble() * random.nextDouble());
      if (amount <= given) {
        chain.set(from, given - amount);
        chain.set(to, taken + amount);
        tally.count(Changes.offer(position, 0, random));
      }
    }
  }
}
