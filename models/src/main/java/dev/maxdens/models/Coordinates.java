package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How a block whose users see a T is held and moved, as an S.
 *
 * @param logJacobian what the log density gains in going from T to S
 */
record Coordinates<T, S>(
    Class<S> type,
    Space<S> space,
    Kernel<S> kernel,
    S initial,
    Function<S, T> toValue,
    Function<T, S> toState,
    ToDoubleFunction<S> logJacobian) {

  /** A probability or simplex, whose kernels work with the ordinary density. */
  static <S> Coordinates<S, S> direct(Class<S> type, String name, Kernel<S> kernel, S initial) {
    return new Coordinates<>(
        type, Space.of(initial, name), kernel, initial, state -> state, value -> value, state -> 0);
  }

  /** Real numbers under IDENTITY, or positive ones under LOG, moved by a random walk. */
  static Coordinates<double[], double[]> vector(List<Variable> variables, double[] initial) {
    Transform transform = variables.get(0).transform();
    UnaryOperator<double[]> toState =
        values -> {
          if (values.length != variables.size()) {
            throw new BadInputException(
                variables.get(0).name()
                    + " needs "
                    + variables.size()
                    + " values, but got "
                    + values.length);
          }
          double[] state = new double[values.length];
          Arrays.setAll(
              state,
              i ->
                  transform == Transform.LOG
                      ? Math.log(Require.positive(variables.get(i).name(), values[i]))
                      : Require.between(
                          variables.get(i).name(),
                          values[i],
                          Double.NEGATIVE_INFINITY,
                          Double.POSITIVE_INFINITY));
          return state;
        };
    MoveSource<double[]> walk = example -> new RandomWalk(example.length);
    return new Coordinates<>(
        double[].class,
        new VectorSpace(variables),
        walk,
        toState.apply(initial),
        state -> {
          double[] values = new double[state.length];
          Arrays.setAll(values, i -> transform.toValue(state[i]));
          return values;
        },
        toState,
        state -> transform == Transform.LOG ? Arrays.stream(state).sum() : 0);
  }

  static Coordinates<Double, double[]> scalar(Variable variable, double initial) {
    Coordinates<double[], double[]> vector = vector(List.of(variable), new double[] {initial});
    return new Coordinates<>(
        double[].class,
        vector.space,
        vector.kernel,
        vector.initial,
        state -> variable.transform().toValue(state[0]),
        value -> vector.toState.apply(new double[] {value}),
        vector.logJacobian);
  }

  // The same operations on a state of unknown type, as a model holds them.

  T valueIn(Object state) {
    return toValue.apply(type.cast(state));
  }

  void record(Object state, double[] row, int offset) {
    space.record(type.cast(state), row, offset);
  }

  Object scatter(Object state, double radius, UniformRandomProvider random) {
    return space.scatter(type.cast(state), radius, random);
  }

  Object exchange(Object state, Archive archive) {
    return space.exchange(type.cast(state), archive);
  }
}
