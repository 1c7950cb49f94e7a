package dev.maxdens.models.plan;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.engine.Ledger;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.StateFailure;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.DiscreteMove;
import dev.maxdens.models.starts.Repair;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Journal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Checks that a discrete unknown which hardly moved is right to stay. It is put at values that it
 * never took, and held there while the blocks around it settle.
 *
 * <p>One that never moved must then come back at once. The flow back is then large where the flow
 * away was too small to see, so by detailed balance that value has next to no mass. One that did
 * move fails only if such a value fits far better than its own.
 */
final class ReturnTest {
  private static final int SWEEPS_PER_WINDOW = 10;
  private static final int MOST_WINDOWS = 30;

  /** Settling ends after so many windows with no new height of the log density, by this much. */
  private static final int QUIET_WINDOWS = 3;

  private static final double RISE = 1;
  private static final int SWEEPS_TO_RETURN = 40;

  /** A loss of log likelihood that no width of a prior is likely to make up for. */
  private static final double CLEAR_LOSS = 100;

  /** A gain in log density that is far beyond how it varies from draw to draw. */
  private static final double CLEAR_GAIN = 20;

  /** In a long range, the values tried are 1, 2, 4 and so on up to this far from those taken. */
  private static final int FARTHEST = 32;

  /** One sweep of every neighbourhood may cost as much as this many of the model. */
  private static final double MODEL_SWEEPS = 3;

  /**
   * The work allowed to make another value possible, for each term that a sweep around it costs.
   */
  private static final double PATIENCE = 30;

  private final Assembly assembly;
  private final Layout layout;
  private final ChainState chain;
  private final Position<ChainState> position;
  private final UniformRandomProvider random = Seeds.generator(0, "return", 0);
  private final Set<Integer> neighbours = new TreeSet<>();
  private final Repair repair;
  private final double allowance;

  /** Works on a copy of {@code state}, and shares its work among {@code count} nodes. */
  ReturnTest(Assembly assembly, ChainState state, int count) {
    this.assembly = assembly;
    chain = state.copy();
    layout = chain.layout();
    position = new Position<>(ChainState::refresh, chain, new Ledger(), String::valueOf);
    repair = new Repair(chain, neighbours::contains, random);
    allowance =
        MODEL_SWEEPS * IntStream.range(0, layout.size()).mapToDouble(this::cost).sum() / count;
  }

  private double cost(int n) {
    return 1.0 + chain.readers(n).length;
  }

  /** Whether a node is right to keep to its {@code range}. */
  boolean passes(DiscreteRanges.Range range) {
    int n = range.node();
    Discrete prior = (Discrete) Objects.requireNonNull(chain.prior(n));
    int home = (Integer) chain.state(n);
    boolean listed = DiscreteMove.enumerates(prior);
    LongStream others =
        listed
            ? LongStream.rangeClosed(prior.lower(), prior.upper())
            : LongStream.iterate(1, step -> step <= FARTHEST, step -> 2 * step)
                .flatMap(step -> LongStream.of(range.least() - step, range.most() + step));
    return others
        .filter(k -> k >= prior.lower() && k <= prior.upper())
        .filter(k -> k < range.least() || k > range.most())
        .allMatch(
            k -> {
              boolean mustReturn =
                  range.least() == range.most() && (listed || Math.abs(k - home) == 1);
              return isNegligible(n, home, (int) k, mustReturn);
            });
  }

  private boolean isNegligible(int n, Integer home, int other, boolean mustReturn) {
    Journal journal = new Journal(chain);
    // What only the present value uses must be free to wander, as it would if the other were right.
    neighbours.clear();
    double work = addNeighbours(n);
    chain.set(n, other);
    repair.force();
    work += addNeighbours(n);

    try {
      if (!repair.search(PATIENCE * work)) {
        return true;
      }
      Move<ChainState> around = assembly.sweepOf(neighbours);
      settle(around, journal);
      if (!mustReturn) {
        return journal.gain() < CLEAR_GAIN || journal.gainOfLikelihood() < CLEAR_GAIN;
      } else if (journal.gainOfLikelihood() < -CLEAR_LOSS) {
        return true;
      }
      Move<ChainState> own =
          assembly.withCompanions(layout.nodes[n].site(), assembly.fresh(layout.nodes[n].site()));
      for (int sweep = 0; sweep < SWEEPS_TO_RETURN && !home.equals(chain.state(n)); sweep++) {
        around.step(position, random);
        own.step(position, random);
      }
      return home.equals(chain.state(n));
    } catch (StateFailure e) {
      return !mustReturn; // The model fails where the chains never went.
    } finally {
      journal.rewind();
      repair.force();
    }
  }

  /**
   * Takes the node's children, and then the nearest blocks that fit its share; returns their cost.
   */
  private double addNeighbours(int n) {
    double work = cost(n);
    Deque<Integer> queue = new ArrayDeque<>(List.of(n));
    while (!queue.isEmpty()) {
      int from = queue.remove();
      for (int term :
          IntStream.concat(IntStream.of(from), Arrays.stream(chain.readers(from))).toArray()) {
        for (int m : chain.nodesOf(term)) {
          Site site = layout.declared().nodes().get(m).site();
          boolean child = from == n && m == term;
          if (m != n
              && !neighbours.contains(m)
              && (child || work + site.size() * cost(m) <= allowance)) {
            work += site.size() * cost(m);
            IntStream.range(site.first(), site.end()).forEach(neighbours::add);
            queue.add(m);
          }
        }
      }
    }
    return work;
  }

  private void settle(Move<ChainState> around, Journal journal) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int window = 0, quiet = 0;
        window < MOST_WINDOWS && quiet < QUIET_WINDOWS && !neighbours.isEmpty();
        window++) {
      for (int sweep = 0; sweep < SWEEPS_PER_WINDOW; sweep++) {
        around.step(position, random);
      }
      around.retune(false);
      double gain = journal.gain();
      quiet = gain > highest + RISE ? 0 : quiet + 1;
      highest = Math.max(highest, gain);
    }
  }
}
