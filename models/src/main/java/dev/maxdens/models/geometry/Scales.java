package dev.maxdens.models.geometry;

import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the hyperparameters of a model's latent Gaussian field, which the code calls <i>scales</i>.
 * A parameter is one of them if some term is exactly Gaussian in another parameter, with a
 * precision that depends on the first. This definition covers standard deviations, autocorrelations
 * and length scales, however the model is written. The {@link Multipliers} of non-centred effects
 * are scales too. The terms that are Gaussian in every parameter but the hyperparameters are called
 * the <i>Gaussian</i> terms.
 */
final class Scales {
  /**
   * The largest number of hyperparameters. They are proposed from a fit of their joint
   * distribution, which is quickly learned for so few.
   */
  private static final int MOST = 16;

  private static final double STEP = 0.1;

  /**
   * A step that shows no curvature is lengthened by this factor, as far as {@link #LONGEST_STEP}.
   * The units of the data are unknown, and the example may lie far from them.
   */
  private static final double LENGTHENING = 100;

  private static final double LONGEST_STEP = 1e4;

  /**
   * A finite difference is taken to be non-zero if it is large enough relative to the term's value,
   * which this constant governs, and to the difference of the next lower order, which {@link
   * #NOTABLE} governs.
   */
  private static final double ABOVE_ROUNDING = 1e-9;

  private static final double NOTABLE = 1e-5;

  /**
   * The number of a term's Gaussian parameters whose precision is tested for dependence on the
   * other parameters.
   */
  private static final int WITNESSES = 3;

  /** The nodes that are hyperparameters. */
  final BitSet nodes = new BitSet();

  final Multipliers multipliers;

  private final Probe probe;

  /** The terms that are linear in all that they read, as a flat prior is. */
  private final BitSet linear = new BitSet();

  private final BitSet candidates = new BitSet();

  /**
   * For each term, the nodes in which it is neither Gaussian nor linear, or null if it is not
   * Gaussian in any node.
   */
  private final int[] @Nullable [] others;

  /** Tests each term by finite differences at {@code example}, in each node that it depends on. */
  Scales(ChainState example, int[][] nodesByTerm) {
    probe = Probe.ofSingleTermsAt(example);
    others = new int[nodesByTerm.length][];
    BitSet gaussian = new BitSet();
    for (int term = 0; term < others.length; term++) {
      study(term, nodesByTerm[term]);
      gaussian.set(term, others[term] != null);
    }
    multipliers = new Multipliers(example, probe, nodesByTerm, gaussian);
    candidates.or(multipliers.multipliers);
    // A long array of local scale parameters remains part of the latent field.
    Map<Object, List<Integer>> arrays = new LinkedHashMap<>();
    for (int n = candidates.nextSetBit(0); n >= 0; n = candidates.nextSetBit(n + 1)) {
      arrays.computeIfAbsent(example.layout().array(n), array -> new ArrayList<>()).add(n);
    }
    List<List<Integer>> bySize = new ArrayList<>(arrays.values());
    // Comparator.comparingInt would take a cold JVM longer to link than this lambda does.
    bySize.sort((first, second) -> first.size() - second.size());
    for (List<Integer> array : bySize) {
      if (nodes.cardinality() + array.size() <= MOST) {
        array.forEach(nodes::set);
      }
    }
    if (!nodes.intersects(multipliers.multipliers)) {
      multipliers.effects.clear();
      multipliers.terms.clear();
    }
  }

  /**
   * Whether a term is Gaussian or linear in everything but the hyperparameters, and either depends
   * on a hyperparameter or is {@code switched}, meaning that it depends on a node with no
   * unconstrained parameters here, such as a discrete one. The prior of a non-centred effect counts
   * as depending on its multiplier. A term whose multipliers do more than scale its effects counts
   * as Gaussian, so that it is expanded afresh.
   */
  boolean isGaussian(int term, int[] read, boolean switched) {
    int[] bent = others[term];
    boolean scaled = switched || multipliers.effects.get(term);
    for (int n : read) {
      scaled |= nodes.get(n);
    }
    for (int k = 0; bent != null && k < bent.length; k++) {
      scaled &= nodes.get(bent[k]);
    }
    return (bent != null && scaled) || (!multipliers.areScalings && multipliers.terms.get(term));
  }

  /** Whether a term is exactly Gaussian or linear in everything but the hyperparameters. */
  boolean isQuadratic(int term, int[] read) {
    boolean quadratic = true;
    for (int n : others[term] == null ? read : others[term]) {
      quadratic &= nodes.get(n);
    }
    return quadratic || linear.get(term);
  }

  private void study(int term, int[] read) {
    int[] bent = new int[read.length];
    int count = 0;
    int witnesses = 0;
    double middle = read.length == 0 ? Double.NaN : probe.evaluate(term);
    for (int k = read.length - 1; k >= 0 && Double.isFinite(middle); k--) {
      int n = read[k];
      double rounding = ABOVE_ROUNDING * (1 + Math.abs(middle));
      boolean unbounded = probe.layout.domain(n) instanceof Numbers range && range.isUnbounded();
      double step = STEP / LENGTHENING;
      double below;
      double above;
      double second;
      do {
        step *= LENGTHENING;
        below = probe.evaluateShifted(term, n, -step);
        above = probe.evaluateShifted(term, n, step);
        second = above - 2 * middle + below;
      } while (unbounded && Math.abs(second) <= 100 * rounding && step < LONGEST_STEP);
      double third = probe.evaluateShifted(term, n, 2 * step) - 3 * above + 3 * middle - below;
      boolean isWitness = -second > 100 * rounding && witnesses < WITNESSES;
      if (!(Math.abs(third) <= NOTABLE * Math.abs(second) + rounding / 100)
          || (isWitness && !keepsCurvature(term, n, step, second))) {
        bent[count++] = n;
      } else if (isWitness) {
        witnesses++;
        findScales(term, n, step, second, read);
      }
    }
    linear.set(term, witnesses == 0 && count == 0 && Double.isFinite(middle));
    others[term] = witnesses == 0 ? null : Arrays.copyOf(bent, count);
  }

  /**
   * Whether a term has the same curvature over a step of at least one standard deviation as its
   * {@code second} difference gave over {@code step}. Among thousands of rows of a logistic
   * regression, some look Gaussian over a short step, because their covariate is tiny or their
   * probability is near one half.
   */
  private boolean keepsCurvature(int term, int n, double step, double second) {
    double factor = Math.max(2, 1 / Math.sqrt(-second));
    double wide = secondDifference(term, n, factor * step) / (factor * factor);
    return Math.abs(wide / second - 1) <= NOTABLE;
  }

  private double secondDifference(int term, int n, double step) {
    return probe.evaluateShifted(term, n, step)
        - 2 * probe.evaluate(term)
        + probe.evaluateShifted(term, n, -step);
  }

  private void findScales(int term, int witness, double step, double second, int[] read) {
    for (int n : read) {
      Object own = probe.states[n];
      if (n != witness && !candidates.get(n) && probe.shift(n, STEP)) {
        double changed = secondDifference(term, witness, step);
        candidates.set(n, Math.abs(changed / second - 1) > 100 * NOTABLE);
        probe.states[n] = own;
      }
    }
  }
}
