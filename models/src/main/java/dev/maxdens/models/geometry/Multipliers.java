package dev.maxdens.models.geometry;

import dev.maxdens.models.families.Normal;
import dev.maxdens.models.graph.Indices;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * Finds the effects that a model writes in non-centred form, such as {@code sigma * z[i]}, so that
 * they can be sampled as if they were centred. A parameter is a <i>multiplier</i> if a term stops
 * depending on it when the term's standardised effects are set to zero. That covers a standard
 * deviation, a precision and a log scale alike, whatever the family of the term.
 */
final class Multipliers {
  static final Object ZERO = Objects.requireNonNull(Numbers.REAL.at(0));

  private static final double STEP = 0.1;

  /** The step in an effect by which its factor is measured. The result must be nearly linear. */
  private static final double SMALL_STEP = 1e-4;

  /** The effects that have a multiplier. */
  final BitSet effects = new BitSet();

  final BitSet multipliers = new BitSet();

  /** The terms in which an effect is multiplied. */
  final BitSet terms = new BitSet();

  /** One effect of a multiplier, and one term in which it is multiplied. */
  private record Witness(int effect, int term) {}

  private final List<Witness> witnesses = new ArrayList<>();

  /** By node, the position in {@link #witnesses} of a multiplier, or of an effect's multiplier. */
  private final int[] indexes;

  /**
   * Whether each effect has only one multiplier, which then scales it alike in every term. That is
   * not so for correlated effects, or for the slope of a covariate that is unknown.
   */
  boolean areScalings = true;

  /**
   * Examines the terms at the states of {@code probe}, except those that are {@code gaussian},
   * which are handled exactly in either form.
   */
  Multipliers(ChainState example, Probe probe, int[][] nodesByTerm, BitSet gaussian) {
    indexes = new int[example.layout().size()];
    BitSet standardised = new BitSet();
    for (int n = 0; n < indexes.length; n++) {
      standardised.set(
          n,
          example.prior(n) instanceof Normal normal
              && normal.location() == 0
              && !example.hasParents(n)
              && isInArray(example.layout(), n));
    }
    for (int term = 0; term < nodesByTerm.length && !standardised.isEmpty(); term++) {
      int[] own = Indices.among(standardised, nodesByTerm[term].clone());
      for (int n : own.length == 0 || gaussian.get(term) ? new int[0] : nodesByTerm[term]) {
        if (!standardised.get(n) && probe.layout.domain(n) instanceof Line) {
          study(probe, term, n, own);
        }
      }
    }
  }

  private static boolean isInArray(Layout layout, int n) {
    return (n > 0 && layout.array(n - 1).equals(layout.array(n)))
        || (n + 1 < layout.size() && layout.array(n + 1).equals(layout.array(n)));
  }

  /** Tests whether node n multiplies any of the standardised effects {@code own} of a term. */
  private void study(Probe probe, int term, int n, int[] own) {
    Object[] states = new Object[own.length];
    for (int k = 0; k < own.length; k++) {
      states[k] = probe.states[own[k]];
      probe.states[own[k]] = ZERO;
    }
    if (probe.evaluateShifted(term, n, STEP) == probe.evaluate(term)) {
      for (int k = 0; k < own.length; k++) {
        probe.states[own[k]] = states[k];
        if (Math.abs(probe.evaluateShifted(term, n, STEP) - probe.evaluate(term)) > 0) {
          add(n, own[k], term);
        }
        probe.states[own[k]] = ZERO;
      }
    }
    for (int k = 0; k < own.length; k++) {
      probe.states[own[k]] = states[k];
    }
  }

  private void add(int multiplier, int effect, int term) {
    if (!multipliers.get(multiplier)) {
      multipliers.set(multiplier);
      indexes[multiplier] = witnesses.size();
      witnesses.add(new Witness(effect, term));
    }
    areScalings &= !effects.get(effect) || indexes[effect] == indexes[multiplier];
    indexes[effect] = indexes[multiplier];
    effects.set(effect);
    terms.set(term);
  }

  /** Returns the position of an effect's multiplier among the {@link #slopes}. */
  int indexOf(int effect) {
    return indexes[effect];
  }

  /**
   * Returns, for each multiplier, the change in one term across a small step in one of its effects.
   * That is proportional to the factor that its effects have at the states of {@code probe}, where
   * all effects must be zero.
   */
  double[] slopes(Probe probe) {
    double[] slopes = new double[areScalings && !effects.isEmpty() ? witnesses.size() : 0];
    for (int m = 0; m < slopes.length; m++) {
      Witness witness = witnesses.get(m);
      slopes[m] =
          probe.evaluateShifted(witness.term, witness.effect, SMALL_STEP)
              - probe.evaluateShifted(witness.term, witness.effect, -SMALL_STEP);
    }
    return slopes;
  }
}
