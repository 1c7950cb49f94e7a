package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.WholeNumbers;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The discrete nodes that a chain has held at one value since warm-up. */
final class Unmoved {
  /**
   * In fewer steps it says little that a node has stayed, and the summary warns of so short a run.
   */
  private static final int LEAST_STEPS = 100;

  private final int[] nodes;
  private final int[] values;
  private int count;
  private int steps;

  Unmoved(Layout layout) {
    nodes =
        IntStream.range(0, layout.size())
            .filter(n -> layout.domain(n) instanceof WholeNumbers)
            .toArray();
    values = new int[nodes.length];
    count = nodes.length;
  }

  /** Takes the state after a step. */
  void observe(ChainState chain) {
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int value = (Integer) chain.state(nodes[k]);
      if (steps == 0 || value == values[k]) {
        nodes[kept] = nodes[k];
        values[kept++] = value;
      }
    }
    count = kept;
    steps = Math.min(steps + 1, LEAST_STEPS);
  }

  int[] nodes() {
    return Arrays.copyOf(nodes, steps < LEAST_STEPS ? 0 : count);
  }

  void exchange(Archive archive) {
    archive.exchange(nodes);
    archive.exchange(values);
    count = archive.exchange(count);
    steps = archive.exchange(steps);
  }
}
