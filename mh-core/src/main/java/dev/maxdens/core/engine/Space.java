package dev.maxdens.core.engine;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Footprint;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** What a run must know about a kind of state: how to record, scatter and store it. Not API. */
public interface Space<S> {
  /** The name of the observations' log likelihoods, which is the one that R's loo looks for. */
  String LOG_LIKELIHOOD = "log_lik";

  /** Returns the scalars that a state is recorded as. */
  List<Variable> variables();

  /** Writes those scalars into {@code row}, from {@code offset} on. */
  void record(S state, double[] row, int offset);

  /**
   * Returns the bridge from a wide reference to the target of {@code chain}.
   *
   * @throws BadInputException if there is none
   */
  Bridge<S> bridge(Position<S> chain);

  /** Returns the names of the variables that may rightly never change. */
  default Set<String> mayBeConstant() {
    return Set.of();
  }

  /** Returns the names of the variables whose priors may be improper. */
  default Set<String> withImproperPriors() {
    return Set.of();
  }

  /** Returns the signs that its model is not what was meant, with advice. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns the memory that it takes with so many chains, without their draws. */
  default Footprint footprint(int chains) {
    return new Footprint(0, 0);
  }

  /** Returns a chain's own first state. */
  default S start(S initial, UniformRandomProvider random) {
    return initial;
  }

  /**
   * A chain's first state.
   *
   * @param lessons earlier draws that its move can learn from, so that warm-up may be short. They
   *     are null unless the state is an earlier draw too.
   */
  record Start<S>(S state, @Nullable Lessons<S> lessons) {
    /** Makes one that needs a full warm-up. */
    public Start(S state) {
      this(state, null);
    }
  }

  /** Returns the state that one of an earlier run's {@code draws} has, by the variables' names. */
  Start<S> startAt(Draws draws, int chain, int iteration, UniformRandomProvider random);

  /** Returns the log of a draw. One that a file has rounded to 0 is put just above. */
  static double logAt(Draws draws, String name, int chain, int iteration) {
    double log = draws.logs(name)[chain][iteration];
    return log == Double.NEGATIVE_INFINITY ? Math.log(Double.MIN_VALUE) : log;
  }

  /** Describes {@code initial} for a checkpoint, in words that stay from release to release. */
  default String describeStart(S initial) {
    return String.valueOf(initial);
  }

  /** Whether an earlier release, which rounded otherwise, gave {@code state} this log density. */
  default boolean hadLogDensity(S state, double logDensity) {
    return false;
  }

  /** Returns {@code state} moved by up to {@code radius} in each unconstrained coordinate. */
  S scatter(S state, double radius, UniformRandomProvider random);

  /** Saves {@code state} and returns it, or returns the saved one. */
  S exchange(S state, Archive archive);

  /** Returns the variables {@code name[1]} to {@code name[size]}. */
  static List<Variable> indexed(String name, int size, Transform transform) {
    return IntStream.rangeClosed(1, size)
        .mapToObj(i -> new Variable(name + "[" + i + "]", transform))
        .toList();
  }

  /** Returns {@code coordinates}, each moved by up to {@code radius}. */
  static double[] jitter(double[] coordinates, double radius, UniformRandomProvider random) {
    return Arrays.stream(coordinates).map(x -> x + random.nextDouble(-radius, radius)).toArray();
  }

  /** Returns the space of {@code example}, recorded under {@code name}. */
  @SuppressWarnings("unchecked") // Each branch returns the space of the class just tested for.
  static <S> Space<S> of(S example, String name) {
    if (example instanceof Probability) {
      return (Space<S>) new ProbabilitySpace(name);
    } else if (example instanceof Simplex simplex) {
      return (Space<S>) new SimplexSpace(name, simplex.size());
    }
    throw new BadInputException(
        "a Sampler records a Probability, a Simplex or a model, but not a "
            + example.getClass().getName()
            + "; step other states with Kernel.stepper");
  }

  /** Returns the space that {@code kernel} moves in, from {@code example}. */
  @SuppressWarnings("unchecked") // A kernel's space is that of its states.
  static <S> Space<S> of(Kernel<S> kernel, S example, String name) {
    return kernel instanceof Owner<?> owner ? (Space<S>) owner.space() : of(example, name);
  }

  /** A kernel that knows its own space. */
  interface Owner<S> {
    /** Returns that space. */
    Space<S> space();
  }
}
