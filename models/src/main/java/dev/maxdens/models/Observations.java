package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.state.Observation;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns an array of data into terms. The data are checked and copied. */
final class Observations {
  private Observations() {}

  static List<Observation> of(String name, double[] data, Indexed<? extends Continuous> family) {
    double[] y = data.clone();
    for (int i = 0; i < y.length; i++) {
      if (!Double.isFinite(y[i])) {
        throw refusal(name, i, Text.number(y[i]));
      }
    }
    return of(
        name,
        y.length,
        i -> y[i],
        (i, v) -> family.at(i, v).logDensity(y[i]),
        (i, v) -> reason(Text.exact(y[i]), family.at(i, v)));
  }

  static List<Observation> of(String name, int[] data, Indexed<? extends Discrete> family) {
    int[] y = data.clone();
    return of(
        name,
        y.length,
        i -> y[i],
        (i, v) -> family.at(i, v).logMass(y[i]),
        (i, v) -> reason(y[i], family.at(i, v)));
  }

  @SuppressWarnings("unchecked") // A copy has the type of its original.
  static <T> List<Observation> of(
      String name, T[] data, Indexed<? extends Distribution<T>> family) {
    T[] y = data.clone();
    for (int i = 0; i < y.length; i++) {
      if (y[i] == null) {
        throw refusal(name, i, "null");
      }
      y[i] = y[i] instanceof int[] counts ? (T) counts.clone() : y[i];
    }
    return of(
        name,
        y.length,
        i -> Double.NaN,
        (i, v) -> family.at(i, v).logDensity(y[i]),
        (i, v) ->
            reason(y[i] instanceof int[] counts ? Arrays.toString(counts) : y[i], family.at(i, v)));
  }

  static List<Observation> of(
      String name,
      int count,
      IntToDoubleFunction datum,
      LogLikelihood likelihood,
      Indexed<String> reason) {
    return IntStream.range(0, Require.atLeast("the number of observations " + name, count, 0))
        .mapToObj(i -> new Observation(name, i, count, datum.applyAsDouble(i), likelihood, reason))
        .toList();
  }

  private static String reason(Object datum, Distribution<?> family) {
    return ", as " + datum + " is outside the support of " + family + ", or on its edge";
  }

  private static BadInputException refusal(String name, int i, String value) {
    return new BadInputException(
        "the observation "
            + name
            + "["
            + (i + 1)
            + "] is "
            + value
            + "; leave out missing data, or make them blocks");
  }
}
