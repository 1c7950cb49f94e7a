package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Require;
import dev.maxdens.models.families.RealVector;
import dev.maxdens.models.graph.Computation;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Reader;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A vector, with the numbers that were seen put first. Their likelihood is then their marginal
 * density, and each gap's prior is its distribution given them and the gaps before it.
 */
final class VectorWithGaps {
  final double[] seen;
  private final Function<Values, Distribution<double[]>> family;

  /** The family in that order, which the gaps share; null if there are none. */
  private final @Nullable Computation reordered;

  /** Adds the row's elements to {@code array}. */
  VectorWithGaps(
      Declarer model,
      Series<Double> array,
      double[] data,
      Function<Values, Distribution<double[]>> family) {
    this.family = family;
    int[] order = seenFirst(data);
    seen = Arrays.stream(data).filter(x -> !Double.isNaN(x)).toArray();
    reordered =
        seen.length == data.length
            ? null
            : model.computation(
                "in the family of " + array.nextName(),
                false,
                reader -> inOrder(family.apply(Values.of(reader)), order));
    int firstGap = model.declared.nodes().size();
    Node.Priors priors =
        (k, reader) ->
            reordered(reader)
                .conditional(
                    k, j -> j < seen.length ? seen[j] : reader.number(firstGap + j - seen.length));
    int place = seen.length;
    for (double x : data) {
      String name = array.nextName();
      array.add(
          Double.isNaN(x)
              ? model.scalar(name, array.group, priors, place++)
              : model.constant(name, Require.finite("the observation " + name, x)));
    }
  }

  private static int[] seenFirst(double[] data) {
    return IntStream.concat(
            IntStream.range(0, data.length).filter(k -> !Double.isNaN(data[k])),
            IntStream.range(0, data.length).filter(k -> Double.isNaN(data[k])))
        .toArray();
  }

  private static RealVector inOrder(Distribution<double[]> family, int[] order) {
    if (!(family instanceof RealVector vector)) {
      throw new BadInputException(
          "a vector with gaps must be a multivariate normal or Student, but is " + family);
    }
    vector.requireSize(order.length);
    return vector.reordered(order);
  }

  private RealVector reordered(Reader reader) {
    return (RealVector) reader.memos.value(Objects.requireNonNull(reordered), reader);
  }

  double logLikelihood(Values values) {
    return reordered == null
        ? family.apply(values).logDensity(seen)
        : reordered(values.reader).logMarginal(seen);
  }
}
