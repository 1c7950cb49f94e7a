package dev.maxdens.models.moves;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.models.graph.Admixture;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A collapsed Gibbs update of the Dirichlet simplexes of an {@link Admixture}. It allocates each
 * observation to a mixture component, resamples the allocations with the simplexes integrated out
 * (Griffiths and Steyvers, 2004), and then draws the simplexes given the allocations. A simplex
 * that any other term of the log density reads is held fixed.
 */
public final class Allocation extends AdaptiveMove<ChainState> {
  /**
   * The number of collapsed sweeps in a step. They mix faster than uncollapsed ones, and this many
   * cost about as much as the rest of the step.
   */
  private static final int SWEEPS = 2;

  private final Admixture data;
  private final IntPredicate taken;
  private final int[] allocated;
  private final double[] chances;
  private final Tally tally = report(new Tally("collapsed Gibbs"));

  // These are indexed by simplex. The weights are its components or, if it is integrated out, its
  // prior's shapes, and the total is their sum. The counts are of the observations allocated to it,
  // and have a sum too. The unit multiplies the counts: it is 1 if the simplex is integrated out,
  // and otherwise 0.
  private final double[][] weights;
  private final double[] totals;
  private final int[][] counts;
  private final int[] sums;
  private final double[] units;

  /** Updates those simplexes of {@code data} whose nodes satisfy {@code taken}. */
  public Allocation(Admixture data, IntPredicate taken) {
    this.data = data;
    this.taken = taken;
    allocated = new int[data.size()];
    chances = new double[Arrays.stream(data.parts).mapToInt(parts -> parts.length).max().orElse(0)];
    weights = new double[data.nodes.length][];
    counts = new int[weights.length][];
    sums = new int[weights.length];
    totals = new double[weights.length];
    units = new double[weights.length];
  }

  /** Whether node n is a simplex that has a Dirichlet prior and is read by exactly one term. */
  public static boolean canDraw(ChainState chain, int n) {
    boolean alone = chain.readers(n).length == 1;
    for (int i = 0; alone && i <= chain.layout().domain(n).dimensions(); i++) {
      alone = chain.readers(n, i).length == 0;
    }
    return alone && chain.prior(n) instanceof Dirichlet;
  }

  @Override
  public void step(Position<ChainState> position, UniformRandomProvider random) {
    ChainState chain = position.state();
    for (int s = 0; s < weights.length; s++) {
      weights[s] = ((Parts) chain.state(data.nodes[s])).simplex().values();
      counts[s] = new int[weights[s].length];
      sums[s] = 0;
      totals[s] = 1;
      units[s] = 0;
    }
    for (int i = 0; i < allocated.length; i++) {
      allocate(i, random);
    }
    for (int s = 0; s < weights.length; s++) {
      if (taken.test(data.nodes[s])
          && canDraw(chain, data.nodes[s])
          && chain.prior(data.nodes[s]) instanceof Dirichlet prior) {
        weights[s] = prior.shapes();
        totals[s] = prior.concentration();
        units[s] = 1;
      }
    }
    Cancellation.Poll poll = new Cancellation.Poll();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < allocated.length; i++) {
        poll.turn();
        count(i, -1);
        allocate(i, random);
      }
    }
    for (int s = 0; s < weights.length; s++) {
      if (units[s] > 0) {
        int simplex = s;
        Arrays.setAll(weights[s], k -> weights[simplex][k] + counts[simplex][k]);
        chain.set(data.nodes[s], new Parts(Dirichlet.of(weights[s]).sample(random)));
      }
    }
    chain.charge((1 + SWEEPS) * data.size() * data.cost());
    GibbsMove.settle(position);
    tally.count(true);
  }

  /**
   * Draws the allocation of observation i. The counts are stored separately from the shapes,
   * because a tiny shape would be lost to rounding in their sum.
   */
  private void allocate(int i, UniformRandomProvider random) {
    int shares = data.shares[i];
    int[] parts = data.parts[i];
    int category = data.categories[i];
    double sum = 0;
    for (int k = 0; k < parts.length; k++) {
      int part = parts[k];
      sum +=
          (weights[shares][k] + units[shares] * counts[shares][k])
              * (weights[part][category] + units[part] * counts[part][category])
              / (totals[part] + units[part] * sums[part]);
      chances[k] = sum;
    }
    double u = sum * random.nextDouble();
    int chosen = 0;
    for (int k = 0; k < parts.length - 1; k++) {
      chosen += chances[k] <= u ? 1 : 0;
    }
    allocated[i] = chosen;
    count(i, 1);
  }

  private void count(int i, int change) {
    int part = data.parts[i][allocated[i]];
    counts[data.shares[i]][allocated[i]] += change;
    counts[part][data.categories[i]] += change;
    sums[part] += change;
  }
}
