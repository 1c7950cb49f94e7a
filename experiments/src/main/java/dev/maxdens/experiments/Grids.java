package dev.maxdens.experiments;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.Diagnostics;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Small array helpers for the studies. */
final class Grids {
  private Grids() {}

  static double[] linear(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> from + (to - from) * i / (count - 1))
        .toArray();
  }

  /** Returns {@code count} numbers from {@code from} to {@code to}, evenly spaced in their logs. */
  static double[] geometric(double from, double to, int count) {
    return map(linear(Math.log10(from), Math.log10(to), count), power -> Math.pow(10, power));
  }

  static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }

  static double[] logs(double[] values) {
    return map(values, Math::log);
  }

  static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  static double quantile(double[] values, double level) {
    return Diagnostics.quantile(
        Draws.of(List.of(new Variable("x", Transform.IDENTITY)), new double[][][] {{values}}),
        "x",
        level);
  }
}
