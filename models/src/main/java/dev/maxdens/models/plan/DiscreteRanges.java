package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.List;

/**
 * The discrete unknowns that have hardly moved since warm-up, with the values that each has taken.
 * One of a long array, such as a label, is followed until it moves at all. Any other may choose
 * between models, and is followed while it keeps to a few values.
 */
final class DiscreteRanges implements Adaptation {
  /** In fewer steps it says little that one has stayed, and the summary warns of so short a run. */
  private static final int LEAST_STEPS = 100;

  /** So many values are few, and an array of so many unknowns is short. */
  private static final int FEW = 8;

  /** The least and the greatest value that a node has taken. */
  record Range(int node, int least, int most) {}

  private final Structure structure;
  private final int[] nodes;
  private final int[] least;
  private final int[] most;
  private int count;
  private int steps;

  DiscreteRanges(Structure structure) {
    this.structure = structure;
    nodes = structure.layout.nodesIn(Integers.class);
    least = new int[nodes.length];
    most = new int[nodes.length];
    count = nodes.length;
  }

  /** Takes the state after a step. */
  void observe(ChainState chain) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int value = (Integer) chain.state(nodes[k]);
      int low = steps == 0 ? value : Math.min(least[k], value);
      int high = steps == 0 ? value : Math.max(most[k], value);
      if (low == high || ((long) high - low < FEW && isInShortArray(nodes[k]))) {
        nodes[kept] = nodes[k];
        least[kept] = low;
        most[kept++] = high;
      }
    }
    count = kept;
    steps = Math.min(steps + 1, LEAST_STEPS);
  }

  private boolean isInShortArray(int n) {
    return structure.arraySize(structure.layout.nodes[n].site()) <= FEW;
  }

  List<Range> ranges() {
    List<Range> ranges = new ArrayList<>();
    for (int k = 0; k < count && steps >= LEAST_STEPS; k++) {
      ranges.add(new Range(nodes[k], least[k], most[k]));
    }
    return ranges;
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(nodes);
    archive.exchange(least);
    archive.exchange(most);
    count = archive.exchange(count);
    steps = archive.exchange(steps);
  }
}
