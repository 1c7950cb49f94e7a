package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Target;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Turns an array of data into terms. The data are checked and copied. */
record Observations(
    String name,
    int size,
    IntToDoubleFunction data,
    LogLikelihood likelihood,
    Indexed<String> reasons)
    implements Data {
  @Override
  public double datum(int i) {
    return data.applyAsDouble(i);
  }

  @Override
  public double logLikelihood(int i, Reader reader) {
    return likelihood.at(i, Values.of(reader));
  }

  @Override
  public String reason(int i, Reader reader) {
    return reasons.at(i, Values.of(reader));
  }

  static List<Observation> of(String name, Target<Values> likelihood) {
    return List.of(
        new Observation(
            new Observations(
                name, 0, i -> Double.NaN, (i, v) -> likelihood.logDensity(v), (i, v) -> ""),
            0));
  }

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
        (i, v) -> outside(Text.exact(y[i]), family.at(i, v)));
  }

  static List<Observation> of(String name, int[] data, Indexed<? extends Discrete> family) {
    int[] y = data.clone();
    return of(
        name,
        y.length,
        i -> y[i],
        (i, v) -> family.at(i, v).logMass(y[i]),
        (i, v) -> outside(y[i], family.at(i, v)));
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
            outside(
                y[i] instanceof int[] counts ? Arrays.toString(counts) : y[i], family.at(i, v)));
  }

  static List<Observation> of(
      String name,
      int count,
      IntToDoubleFunction datum,
      LogLikelihood likelihood,
      Indexed<String> reason) {
    Data data = new Observations(name, count, datum, likelihood, reason);
    return IntStream.range(0, Require.atLeast("the number of observations " + name, count, 0))
        .mapToObj(i -> new Observation(data, i))
        .toList();
  }

  private static String outside(Object datum, Distribution<?> family) {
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
