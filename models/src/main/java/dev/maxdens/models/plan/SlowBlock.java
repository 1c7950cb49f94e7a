package dev.maxdens.models.plan;

import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Names the block that takes most of a slow sweep, unless the user can do nothing about it. */
final class SlowBlock {
  /** Terms that on average read at least so many elements of an array are worth splitting. */
  private static final double MANY_ELEMENTS = 4;

  private SlowBlock() {}

  /** Takes a state of its own, and the time that each block or array has taken. */
  static String advice(ChainState state, Map<String, Long> nanos) {
    String slowest = Collections.max(nanos.entrySet(), Map.Entry.comparingByValue()).getKey();
    Layout layout = state.layout();
    int[] nodes =
        IntStream.range(0, layout.size())
            .filter(n -> Variable.arrayOf(layout.nodes[n].site().name()).equals(slowest))
            .toArray();
    BitSet coefficients = coefficients(state);
    if (Arrays.stream(nodes).anyMatch(coefficients::get)) {
      return ""; // Joint moves update these, so their share of a sweep says little of a step.
    }
    int[] readers = Arrays.stream(nodes).flatMap(n -> Arrays.stream(state.readers(n))).toArray();
    double elements =
        layout.cost(readers) / layout.cost(Arrays.stream(readers).distinct().toArray());
    double total = 1.0 + nanos.values().stream().mapToLong(n -> n).sum();
    return Text.format(
        "The block %s takes %.0f%% of a sweep. %s",
        slowest,
        100 * Objects.requireNonNull(nanos.get(slowest)) / total,
        elements < MANY_ELEMENTS
            ? ""
            : Text.format(
                "Each term that reads it reads about %.0f of its elements. Let a term read fewer, or write their weighted sum as a Predictor.",
                elements));
  }

  /** Evaluates the model, and returns the nodes that it read through a linear predictor. */
  private static BitSet coefficients(ChainState state) {
    BitSet nodes = new BitSet();
    Reader reader = state.values();
    reader.lens =
        (design, row) -> {
          design.forEachOf(row, (node, weight) -> nodes.set(node));
          return design.at(row, reader);
        };
    state.refresh();
    reader.lens = null;
    return nodes;
  }
}
