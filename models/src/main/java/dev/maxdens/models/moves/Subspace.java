package dev.maxdens.models.moves;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Transport;
import dev.maxdens.proposals.vector.RandomWalk;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Some blocks of a model as one vector of unconstrained parameters, with their conditional density.
 * An ordered block is represented by its first unconstrained value and the logs of the successive
 * differences. Other nodes may be <i>transported</i>: they are not in the vector, but a {@link
 * Transport} moves them whenever it changes.
 */
public final class Subspace extends Conditional<double[]> {
  private final Layout layout;
  private final int[] nodes;
  private final Transport transport;

  /**
   * The index of each node's first coordinate. The last entry is the total number of coordinates.
   */
  private final int[] offsets;

  /** Whether each coordinate is the log of a difference within an ordered block. */
  private final boolean[] gaps;

  /** Forms the vector from the unconstrained parameters of {@code sites}. */
  public Subspace(Layout layout, List<Site> sites, Transport transport) {
    this.layout = layout;
    this.transport = transport;

    int count = 0;
    for (Site site : sites) {
      count += site.size();
    }
    nodes = new int[count];
    offsets = new int[nodes.length + 1];
    gaps = new boolean[dimensions(layout, sites)];
    int k = 0;
    for (Site site : sites) {
      for (int n = site.first(); n < site.end(); n++, k++) {
        nodes[k] = n;
        offsets[k + 1] = offsets[k] + layout.domain(n).dimensions();
        gaps[offsets[k]] = site.isOrdered() && n > site.first();
      }
    }
  }

  /** Returns the number of unconstrained parameters in some blocks. */
  public static int dimensions(Layout layout, List<Site> sites) {
    int sum = 0;
    for (Site site : sites) {
      sum += site.size() * layout.domain(site.first()).dimensions();
    }
    return sum;
  }

  /** Returns the number of its coordinates. */
  public int dimensions() {
    return gaps.length;
  }

  @Override
  double[] current(ChainState chain) {
    double[] coordinates = new double[gaps.length];
    for (int k = 0; k < nodes.length; k++) {
      layout.domain(nodes[k]).toCoordinates(chain.state(nodes[k]), coordinates, offsets[k]);
    }
    for (int d = gaps.length - 1; d > 0; d--) {
      coordinates[d] = gaps[d] ? Math.log(coordinates[d] - coordinates[d - 1]) : coordinates[d];
    }
    return coordinates;
  }

  /** Returns a random walk along each of its coordinates. */
  public Move<ChainState> axisWalk(String name) {
    return updatedBy(RandomWalk.alongAxes(dimensions(), name), 0);
  }

  @Override
  double change(ChainState chain, double[] candidate) {
    double[] from = Objects.requireNonNull(accepted);
    chain.charge(1.0 + dimensions());
    return chain.changeAlong(
        share -> {
          double[] to =
              share == 1 ? candidate : Vectors.plus(from, share, Vectors.plus(candidate, -1, from));
          return transport.transport(
              chain, () -> set(chain, from, to), Objects.requireNonNull(random));
        });
  }

  /**
   * Sets the nodes that differ in {@code candidate}, and returns the change in the log Jacobian of
   * the ordered blocks, or −∞ if a value is out of range.
   */
  double set(ChainState chain, double[] from, double[] candidate) {
    // Until the JIT has optimised this method, a clone is much slower than this copy.
    double[] free = Arrays.copyOf(candidate, candidate.length);
    double sum = 0;
    boolean moved = false;
    for (int k = 0; k < nodes.length; k++) {
      int at = offsets[k];
      moved &= gaps[at];
      for (int d = at; d < offsets[k + 1]; d++) {
        moved |= candidate[d] != from[d];
      }
      if (gaps[at]) {
        free[at] = free[at - 1] + Math.exp(candidate[at]);
        sum += candidate[at] - from[at];
      }
      if (moved) {
        Domain domain = layout.domain(nodes[k]);
        Object state = domain.fromCoordinates(free, at);
        if (state == null) {
          return Double.NEGATIVE_INFINITY;
        }

        chain.set(nodes[k], state);
      }
    }
    return sum;
  }
}
