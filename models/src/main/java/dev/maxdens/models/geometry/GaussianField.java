package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.graph.Indices;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A normal approximation of the conditional distribution of the latent Gaussian field given the
 * hyperparameters (Knorr-Held and Rue, 2002). The terms that are Gaussian in the field are expanded
 * afresh at each value of the hyperparameters, so their contribution is exact; the other terms keep
 * their mean expansion from warm-up, which is only rescaled in any non-centred effects. The
 * approximation is recomputed from the chain's own state whenever anything outside the field that a
 * Gaussian term depends on has changed.
 */
public final class GaussianField {
  /**
   * The normal approximation at one value of the hyperparameters. Its storage is reused, so it is
   * valid only until approximations at two other values have been requested.
   */
  public static final class Normal {
    private final Factor factor;
    private Object[] given = {};
    private double power;
    private double @Nullable [] mean;
    private double logDeterminant;

    private Normal(Factor factor) {
      this.factor = factor;
    }

    /** Returns an approximation that does not depend on the hyperparameters. */
    static Normal of(Factor factor, double[] mean) {
      Normal normal = new Normal(factor);
      normal.mean = mean;
      return normal;
    }

    /** Returns the Cholesky factor of its precision. */
    public Factor factor() {
      return factor;
    }

    /**
     * Returns the standardised residuals of {@code point}, which are independent standard normals
     * under this approximation.
     */
    public double[] standardise(double[] point) {
      return factor.whiten(Vectors.plus(point, -1, Objects.requireNonNull(mean)));
    }

    /**
     * Returns the point whose standardised residuals are {@code standard}, overwriting that array.
     */
    public double[] point(double[] standard) {
      Vectors.add(factor.colour(standard), 1, Objects.requireNonNull(mean));
      return standard;
    }

    /** Returns the log Jacobian of {@link #standardise}. */
    public double logDeterminant() {
      return logDeterminant;
    }
  }

  /**
   * How far a hyperparameter is varied to fit an {@link Interpolation}, if it is on the log or
   * logit scale. An unbounded one is varied by up to {@link #SNAPSHOT_SDS} conditional standard
   * deviations instead.
   */
  private static final double SNAPSHOT_REACH = 0.7;

  private static final double SNAPSHOT_SDS = 8;

  private final Sparsity sparsity;
  private final int size;
  private final Differences differences;

  /** The nodes outside the field. */
  private final int[] outside;

  /**
   * The approximations at the current and at the proposed hyperparameters, with the most recently
   * used first.
   */
  private final List<Normal> normals = new ArrayList<>();

  private double[] centre = {};
  private Expansion others;

  /** The coordinates of the non-centred effects; see {@link Multipliers}. */
  private final int[] effects;

  private double[] slopesAtExample = {};
  private final Expansion scratch;
  private final List<Interpolation> interpolations = new ArrayList<>();

  /** The Gaussian terms that have no interpolation, and so are expanded directly. */
  private int[] expanded = {};

  GaussianField(Sparsity sparsity) {
    this.sparsity = sparsity;
    size = sparsity.fieldSize();
    differences = new Differences(sparsity);
    BitSet outer = new BitSet();
    outer.set(0, sparsity.layout.size());
    BitSet nonCentred = new BitSet();
    for (int j = 0; j < size; j++) {
      outer.clear(sparsity.node(j));
      nonCentred.set(j, sparsity.multipliers.effects.get(sparsity.node(j)));
    }
    outside = Indices.of(outer);
    effects = Indices.of(nonCentred);
    others = new Expansion(sparsity, size);
    scratch = new Expansion(sparsity, size);
  }

  /**
   * Updates the approximation from a warm-up window's mean point, the conditional standard
   * deviations, and the mean {@link #standardised} expansion of the non-Gaussian terms.
   */
  void learn(double[] point, double[] sds, Expansion ofOthers) {
    while (normals.size() < 2) {
      normals.add(new Normal(new Factor(sparsity, size)));
    }

    centre = Arrays.copyOf(point, size);
    for (int j : effects) {
      centre[j] = 0;
    }
    // The terms are quadratic, so a long step is as exact as a short one, and suffers less from
    // rounding.
    differences.centreOn(centre, sds);
    others = new Expansion(sparsity, size).add(1, ofOthers);
    standAt(point);
    slopesAtExample = slopesAtExample(differences.probe());
    interpolate(point, sds);
    // At the example's value of an index, such as a change point at one end, some coefficient may
    // have no data, and would call for damping that no likely value needs.
    if (!sparsity.hasIndexes) {
      damp(point);
    }
    forget();
  }

  /**
   * Returns the field's part of an expansion of the non-Gaussian terms, in a form that can be
   * averaged over draws. Its non-centred effects are centred on zero, and scaled as if their
   * multipliers had the example's values.
   *
   * @param probe stands at {@code point}, where the expansion was taken; its effects are set to
   *     zero
   */
  Expansion standardised(Expansion atPoint, double[] point, Probe probe) {
    double[] step = new double[size];
    for (int j : effects) {
      step[j] = -point[j];
      probe.states[sparsity.node(j)] = Multipliers.ZERO;
    }
    Expansion moved = new Expansion(sparsity, size).add(1, atPoint).movedBy(step);
    if (sparsity.multipliers.areScalings) {
      moved.scale(ratios(slopesAtExample(probe), sparsity.multipliers.slopes(probe)));
    }
    return moved;
  }

  private double[] slopesAtExample(Probe probe) {
    Object[] own = probe.states.clone();
    for (int j = size; j < sparsity.size(); j++) {
      probe.states[sparsity.node(j)] = sparsity.example.state(sparsity.node(j));
    }
    double[] slopes = sparsity.multipliers.slopes(probe);
    System.arraycopy(own, 0, probe.states, 0, own.length);
    return slopes;
  }

  /**
   * Returns, by coordinate, the ratio of two {@link Multipliers#slopes} for each effect, and 1
   * elsewhere.
   */
  private double[] ratios(double[] above, double[] below) {
    double[] ratios = new double[size];
    Arrays.fill(ratios, 1);
    for (int j : effects) {
      int m = sparsity.multipliers.indexOf(sparsity.node(j));
      double ratio = above[m] / below[m];
      ratios[j] = Double.isFinite(ratio) ? ratio : 1;
    }
    return ratios;
  }

  /** Sets the nodes outside the field, taking the hyperparameters from {@code point}. */
  private void standAt(double[] point) {
    Probe probe = differences.probe();
    probe.claim();
    probe.power = 1;
    for (int n : outside) {
      // Unlike the chain's own states, these are the same after a checkpoint.
      probe.states[n] = sparsity.example.state(n);
    }
    for (int j = size; j < point.length; j++) {
      probe.states[sparsity.node(j)] =
          Objects.requireNonNull(sparsity.state(sparsity.positions[j], point));
    }
  }

  /**
   * Adds the damping that makes the precision positive definite at the mean of the hyperparameters.
   * The mean Hessian would call for far more, because it is dominated by the neck of any funnel.
   */
  private void damp(double[] point) {
    standAt(point);
    Expansion all = expand();
    Factor trial = normals.get(0).factor;
    double damping = all != null && trial.takeDamped(all) ? trial.damping() : 0;
    for (int j = 0; j < size && all != null; j++) {
      int entry = sparsity.diagonalEntry(j);
      others.hessian[entry] += damping * all.hessian[entry];
    }
    differences.probe().writeOff();
  }

  private void interpolate(double[] point, double[] sds) {
    Probe probe = differences.probe();
    UniformRandomProvider random = Seeds.generator(0, "snapshots", 0);
    Runnable vary =
        () -> {
          for (int j = size; j < point.length; j++) {
            Line line = (Line) sparsity.layout.domain(sparsity.node(j));
            double reach = sparsity.isUnbounded(j) ? SNAPSHOT_SDS * sds[j] : SNAPSHOT_REACH;
            probe.states[sparsity.node(j)] =
                Objects.requireNonNull(line.at(point[j] + reach * random.nextDouble(-1, 1)));
          }
        };
    interpolations.clear();
    IntStream.Builder rest = IntStream.builder();
    for (int[] kind : sparsity.kinds) {
      Interpolation interpolation = Interpolation.learn(sparsity, kind, differences, vary, sds);
      if (interpolation == null) {
        Arrays.stream(kind).forEach(rest);
      } else {
        interpolations.add(interpolation);
      }
    }
    expanded = rest.build().toArray();
  }

  void forget() {
    for (Normal normal : normals) {
      normal.power = Double.NaN;
    }
  }

  /**
   * Returns the approximation given the current states of {@code chain} outside the field, or null
   * if there is none.
   */
  @Nullable Normal at(ChainState chain) {
    if (!isOf(normals.get(0), chain)) {
      Collections.swap(normals, 0, 1);
    }
    Normal normal = normals.get(0);
    if (!isOf(normal, chain)) {
      find(normal, chain);
    }
    return normal.mean == null ? null : normal;
  }

  /**
   * Returns an object whose identity changes whenever the state does. A simplex's state is modified
   * in place, but it yields a new simplex object after each change.
   */
  private static Object key(Object state) {
    return state instanceof Parts parts ? parts.simplex() : state;
  }

  private boolean isOf(Normal normal, ChainState chain) {
    boolean same = normal.power == chain.power();
    for (int k = 0; k < outside.length && same; k++) {
      Object state = key(chain.state(outside[k]));
      same =
          normal.given[k] == state || (state instanceof Integer && state.equals(normal.given[k]));
    }
    return same;
  }

  private void find(Normal normal, ChainState chain) {
    Probe probe = differences.probe();
    probe.claim();
    probe.power = chain.power();
    normal.power = chain.power();
    normal.given = new Object[outside.length];
    for (int k = 0; k < outside.length; k++) {
      probe.states[outside[k]] = chain.state(outside[k]);
      normal.given[k] = key(chain.state(outside[k]));
    }
    Expansion all = expand();
    boolean found = all != null && normal.factor.take(all, 0);
    normal.mean =
        all != null && found ? Vectors.plus(centre, 1, normal.factor.step(all.gradient)) : null;
    normal.logDeterminant = found ? normal.factor.logDeterminant() : Double.NaN;
    probe.work += normal.factor.cost();
    differences.charge(chain);
  }

  /**
   * Returns the expansion at the hyperparameters currently set in {@link #differences}, or null if
   * a term is not finite.
   */
  private @Nullable Expansion expand() {
    Expansion all = new Expansion(sparsity, size).add(1, others);
    if (effects.length > 0 && sparsity.multipliers.areScalings) {
      all.scale(ratios(sparsity.multipliers.slopes(differences.probe()), slopesAtExample));
    }
    boolean finite = differences.expand(expanded, true, all);
    for (Interpolation interpolation : interpolations) {
      finite &= interpolation.expand(differences, scratch, all);
    }
    return finite ? all : null;
  }
}
