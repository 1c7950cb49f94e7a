package dev.maxdens.models.net;

import static dev.maxdens.models.net.Code.constant;

import dev.maxdens.core.Correlation;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import java.util.function.IntFunction;

/**
 * The parameters of one declaration's family. Each is a constant or reads a block, and is in range
 * whatever the block's value. "Any" admits sparse blocks, which may be next to their bounds.
 *
 * @param element which element of an array the declaration reads
 * @param indexed whether the declaration has elements of its own, and so a use for a new array
 */
record Arguments(Generator generator, Code<Integer> element, boolean indexed) {
  @SafeVarargs
  final <T extends Number> Code<T> among(T... numbers) {
    return constant(numbers[generator.below(numbers.length)]);
  }

  Code<Double> real() {
    return switch (generator.below(8)) {
      case 0 -> Code.of("%s + %s", Double::sum, smallReal(), block(Kind.REAL, among(1.0)));
      case 1 -> Code.of("1.5 * %s", k -> 1.5 * k, block(Kind.COUNT, among(2)));
      case 2 -> {
        Code<Integer> k = indexed ? element : block(Kind.CATEGORY, among(0, 1));
        yield generator.ordered().map(means -> means.<Double>get(k)).orElse(among(0.0));
      }
      case 3 -> Code.of("%s[1]", x -> x[1], pair());
      default -> block(Kind.REAL, among(0.0, -2.0, 10.0));
    };
  }

  Code<Double> smallReal() {
    return block(Kind.SMALL_REAL, among(0.0, -1.0, 1.0));
  }

  /** Returns a mean for each part k of a mixture. */
  Code<IntFunction<Double>> rising() {
    return generator
        .ordered()
        .map(
            means ->
                Code.<IntFunction<Double>>joining(
                    "%s", (i, v) -> k -> (Double) v.get(means, k), means.get(constant("k", 0))))
        .orElse(constant("2.0 * k", k -> 2.0 * k));
  }

  Code<Double> positive() {
    return block(Kind.POSITIVE, among(0.2, 1.0, 5.0));
  }

  Code<Double> anyPositive() {
    return block(sparseOr(Kind.SPARSE_POSITIVE, Kind.POSITIVE), among(0.5, 4.0));
  }

  Code<Double> logMean() {
    return generator.below(3) == 0
        ? smallReal()
        : generator
            .parent(sparseOr(Kind.SPARSE_POSITIVE, Kind.POSITIVE), indexed)
            .map(mean -> mean.log(element))
            .orElse(among(0.0, 2.0));
  }

  Code<Double> shape() {
    return Code.of("0.5 + %s", x -> 0.5 + x, positive());
  }

  Code<Double> tiny() {
    return among(0.001, 0.01, 0.1).with("tiny shape");
  }

  Code<Double> sparseShape() {
    return block(Kind.SPARSE_POSITIVE, among(0.05, 0.3));
  }

  Code<Double> huge() {
    return block(Kind.HUGE, among(1e4, 1e8, 1e12).with("huge shape"));
  }

  Code<Double> concentration() {
    return generator.below(4) == 0 ? huge() : Code.of("10 * %s", x -> 10 * x, positive());
  }

  Code<Double> fraction() {
    return block(Kind.FRACTION, among(0.1, 0.5));
  }

  Code<Probability> probability() {
    return probability(Kind.PROBABILITY);
  }

  Code<Probability> anyProbability() {
    return probability(sparseOr(Kind.SPARSE_PROBABILITY, Kind.PROBABILITY));
  }

  private Code<Probability> probability(Kind kind) {
    return block(kind, Code.of("Probability.of(%s)", Probability::of, among(0.1, 0.5, 0.8)));
  }

  Code<Simplex> simplex() {
    return simplex(Kind.SIMPLEX);
  }

  Code<Simplex> anySimplex() {
    return simplex(sparseOr(Kind.SPARSE_SIMPLEX, Kind.SIMPLEX));
  }

  private Code<Simplex> simplex(Kind kind) {
    return block(kind, Code.of("Simplex.uniform(%s)", Simplex::uniform, parts()));
  }

  Code<Integer> parts() {
    return constant(generator.size());
  }

  Code<Integer> indicator() {
    return block(Kind.INDICATOR, among(1));
  }

  Code<Integer> count() {
    return generator.below(4) == 0
        ? Code.of(
            "%s[0]", n -> n[0], block(Kind.COUNTS, constant("(new int[] {5})", new int[] {5})))
        : block(Kind.COUNT, among(3, 10, 40));
  }

  Code<double[]> pair() {
    return block(Kind.PAIR, constant("(new double[] {1, -1})", new double[] {1, -1}));
  }

  Code<Correlation> correlation() {
    return block(
        Kind.CORRELATION,
        Code.of(
            "Correlation.ofPartials(%s)", r -> Correlation.ofPartials(r), among(0.0, -0.6, 0.95)));
  }

  Code<double[][]> matrix() {
    return block(
        Kind.MATRIX,
        constant("new double[][] {{2, -1}, {-1, 1}}", new double[][] {{2, -1}, {-1, 1}}));
  }

  /** Returns degrees of freedom that leave a matrix of two rows far from singular. */
  Code<Double> degrees() {
    return Code.of("2 + %s", x -> 2 + x, positive());
  }

  /** Returns a whole family, as one of the models to choose between. */
  Code<Distribution<?>> family(Kind kind) {
    return generator.family(f -> f.kind() == kind && f.use() == Family.Use.BOTH).write(this);
  }

  private Kind sparseOr(Kind sparse, Kind plain) {
    return generator.below(4) == 0 ? plain : sparse;
  }

  private <T> Code<T> block(Kind kind, Code<T> otherwise) {
    return generator.parent(kind, indexed).map(block -> block.<T>get(element)).orElse(otherwise);
  }
}
