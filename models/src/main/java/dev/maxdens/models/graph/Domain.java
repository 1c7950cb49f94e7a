package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.families.Hurdle;
import dev.maxdens.models.families.Joint;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The values that a {@link Node} can take: how they are held, drawn and stored, and their
 * unconstrained parameters (called coordinates here), which range over all real numbers.
 */
public interface Domain {
  /** Returns the domain of the values that {@code prior} gives to the node called {@code name}. */
  static Domain of(String name, Distribution<?> prior, UniformRandomProvider random) {
    if (prior instanceof Continuous numbers) {
      if (Hurdle.isIn(numbers)) {
        throw new BadInputException(
            "the unknown "
                + name
                + " cannot have a hurdle of real numbers as its prior; write it as a bernoulli"
                + " times a positive number, or predict it by observeOrPredict");
      }
      return new Numbers(numbers.lower(), numbers.upper());
    } else if (prior instanceof Discrete) {
      return new Integers();
    }
    // A joint prior that still fails says why here.
    Object example = prior.sample(random);
    if (example instanceof Probability) {
      return new Probabilities();
    } else if (example instanceof Simplex simplex) {
      return new Simplexes(simplex.size());
    }
    throw new BadInputException(
        "the prior of "
            + name
            + (prior instanceof Joint
                ? " failed when it was declared, so its size is not known; give the blocks that it reads initial values first"
                : " must be Continuous, Discrete, a distribution of a Probability or a Simplex, or one of Families"));
  }

  /** Returns the state for a user's {@code value} of the node called {@code name}. */
  Object hold(String name, Object value);

  /** Returns a state drawn from {@code prior}. */
  default Object draw(Distribution<?> prior, UniformRandomProvider random) {
    return hold("a draw", prior.sample(random));
  }

  /**
   * Returns the log density of the unconstrained parameters of {@code state} under {@code prior}.
   */
  double logDensity(Distribution<?> prior, Object state);

  /** Returns the log density of the value itself, by the prior's own formula. */
  double logDensityOfValue(Distribution<?> prior, Object state);

  /** Returns the number of unconstrained parameters. */
  int dimensions();

  /** Writes the coordinates of {@code state}, from {@code offset} on. */
  void toCoordinates(Object state, double[] coordinates, int offset);

  /** Returns the state at the coordinates from {@code offset} on, or null if it cannot be held. */
  @Nullable Object fromCoordinates(double[] coordinates, int offset);

  /** Returns the state at {@code share} of the way between two; null if it cannot be held. */
  default @Nullable Object between(Object from, Object to, double share) {
    double[] start = new double[dimensions()];
    double[] end = new double[start.length];
    toCoordinates(from, start, 0);
    toCoordinates(to, end, 0);
    return fromCoordinates(Vectors.plus(start, share, Vectors.plus(end, -1, start)), 0);
  }

  /**
   * Returns the log Jacobian that is added to the log density of the value to give that of its
   * unconstrained parameters.
   */
  double logJacobian(Object state);

  /** Returns how the state is recorded. */
  Transform transform();

  /** Writes the recorded numbers, from {@code offset} on, and returns the offset after them. */
  int record(Object state, double[] row, int offset);

  /** Returns the state whose recorded numbers start at {@code offset}. */
  Object recorded(double[] row, int offset);

  /** Saves {@code state} and returns it, or returns the saved one. */
  Object exchange(Object state, Archive archive);
}
