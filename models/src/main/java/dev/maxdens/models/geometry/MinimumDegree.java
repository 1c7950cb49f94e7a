package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Cancellation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The minimum-degree ordering, which keeps a Cholesky factor sparse by always eliminating a vertex
 * with the fewest remaining neighbours (Tinney and Walker, 1967). It is needed because EJML factors
 * a matrix in the order given, and has no such ordering of its own.
 */
final class MinimumDegree {
  /**
   * The vertices in order of elimination. Those from position {@code firstOfCore} onwards, apart
   * from any that were required to come last, are all neighbours of each other once the earlier
   * ones have been eliminated.
   */
  static final class Order {
    final int[] vertices;
    int firstOfCore;

    Order(int size) {
      vertices = new int[size];
    }
  }

  private MinimumDegree() {}

  /**
   * Returns the vertices in order, or null if a factorisation would take more than {@code budget}
   * multiplications.
   *
   * @param cliques sets of vertices that are all neighbours
   * @param last the vertices that must come after all others
   */
  static @Nullable Order order(int[] vertices, int[][] cliques, BitSet last, double budget) {
    Map<Integer, Set<Integer>> neighbours = new HashMap<>();
    for (int vertex : vertices) {
      neighbours.put(vertex, new HashSet<>());
    }
    for (int[] clique : cliques) {
      List<Integer> members = new ArrayList<>();
      for (int vertex : clique) {
        members.add(vertex);
      }
      join(members, neighbours);
    }
    // Each entry packs a degree and a vertex. It is skipped if the vertex's degree has since
    // changed.
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int vertex : vertices) {
      queue.add(key(vertex, neighbours, last));
    }
    Order order = new Order(vertices.length);
    int others = vertices.length - last.cardinality();
    double cost = 0;
    for (int done = 0; done < vertices.length; ) {
      long key = queue.remove();
      int vertex = (int) key;
      if (neighbours.containsKey(vertex) && key == key(vertex, neighbours, last)) {
        List<Integer> around = new ArrayList<>(Objects.requireNonNull(neighbours.remove(vertex)));
        around.remove(Integer.valueOf(vertex));
        cost += Math.pow(around.size() + 1, 2);
        // The remaining vertices have at least as many neighbours, so they will cost at least as
        // much as a clique of that size.
        if (cost + Math.pow(around.size(), 3) / 3 > budget) {
          return null;
        }
        order.vertices[done++] = vertex;
        int apart = others - done;
        for (int other : around) {
          apart -= last.get(other) ? 0 : 1;
        }
        order.firstOfCore = apart > 0 ? done : order.firstOfCore;
        join(around, neighbours);
        for (int other : around) {
          Objects.requireNonNull(neighbours.get(other)).remove(vertex);
          queue.add(key(other, neighbours, last));
        }
      }
    }
    return order;
  }

  private static void join(List<Integer> members, Map<Integer, Set<Integer>> neighbours) {
    Cancellation.check();
    for (Integer member : members) {
      Objects.requireNonNull(neighbours.get(member)).addAll(members);
    }
  }

  private static long key(int vertex, Map<Integer, Set<Integer>> neighbours, BitSet last) {
    long degree =
        last.get(vertex)
            ? Integer.MAX_VALUE
            : Objects.requireNonNull(neighbours.get(vertex)).size();
    return degree << Integer.SIZE | vertex;
  }
}
