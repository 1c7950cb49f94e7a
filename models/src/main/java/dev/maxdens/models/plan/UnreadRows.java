package dev.maxdens.models.plan;

import dev.maxdens.core.BadInputException;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Design;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reports an error if a linear predictor has more rows than there are observations, as happens when
 * cases were dropped from the outcomes but not from the design matrix. Extra rows are taken to be
 * intentional if anything else reads them, such as a forecast.
 */
final class UnreadRows {
  private final Map<Design, Integer> rowsRead = new LinkedHashMap<>();

  private UnreadRows() {}

  /** Makes the check, using the rows that are read at the state {@code example}. */
  static void refuse(ChainState example) {
    Declarations declared = example.layout().declared();
    UnreadRows all = new UnreadRows();
    for (Data data : declared.data()) {
      UnreadRows last = new UnreadRows();
      last.follow(example, reader -> data.logLikelihood(new int[] {data.size() - 1}, reader));
      last.rowsRead.forEach(
          (design, rows) -> {
            if (rows == data.size()
                && rows < design.size()
                && all.ofModel(example, design) == rows) {
              throw new BadInputException(
                  design
                      + " has "
                      + design.size()
                      + " rows, but there are "
                      + rows
                      + " observations "
                      + data.name());
            }
          });
    }
  }

  private int ofModel(ChainState example, Design design) {
    Layout layout = example.layout();
    for (Node node : layout.nodes) {
      if (node instanceof Node.Drawn drawn) {
        follow(example, drawn::prior);
      }
    }
    Arrays.stream(layout.others).forEach(term -> follow(example, term::logDensity));
    layout
        .declared
        .derived()
        .values()
        .forEach(quantity -> follow(example, quantity::applyAsDouble));
    layout.declared.computed().values().forEach(value -> follow(example, value.function()));
    for (Data data : layout.declared.data()) {
      IntStream.range(0, data.size())
          .filter(data::isMissing)
          .forEach(i -> follow(example, reader -> data.family(i, reader)));
    }
    return rowsRead.getOrDefault(design, 0);
  }

  @SuppressWarnings("ReturnValueIgnored") // Only what the function reads matters.
  private void follow(ChainState example, Function<Reader, ?> function) {
    Reader reader = example.values();
    reader.lens =
        (design, row) -> {
          rowsRead.merge(design, row + 1, Math::max);
          return design.at(row, reader);
        };
    try {
      function.apply(reader);
    } catch (RuntimeException ignored) {
      // Any failure here will be reported by the run itself.
    } finally {
      reader.lens = null;
    }
  }
}
