package dev.maxdens.models.geometry;

import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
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
 * The normal that stands in for the field given the scales (Knorr-Held and Rue, 2002). The Gaussian
 * terms are expanded anew at any scales, and are then exact; the others keep their mean expansion
 * from warm-up. It is found afresh from the chain's own state whenever something that a Gaussian
 * term reads, other than the field, has changed.
 */
public final class GaussianField {
  /**
   * The field's normal at some scales. It holds until normals at two others have been asked for.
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

    /** Returns one that is the same at all scales. */
    static Normal of(Factor factor, double[] mean) {
      Normal normal = new Normal(factor);
      normal.mean = mean;
      return normal;
    }

    /** Returns the factor of its precision. */
    public Factor factor() {
      return factor;
    }

    /** Returns the standard coordinates of {@code point}. */
    public double[] standardise(double[] point) {
      return factor.whiten(Vectors.plus(point, -1, Objects.requireNonNull(mean)));
    }

    /** Returns the point at the coordinates {@code standard}, which it uses up. */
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
   * How far the scales are varied to learn an interpolation: in a log or logit; and else in
   * conditional standard deviations.
   */
  private static final double SNAPSHOT_REACH = 0.7;

  private static final double SNAPSHOT_SDS = 8;

  private final Sparsity sparsity;
  private final int size;
  private final Differences differences;

  /** The nodes outside the field. */
  private final int[] outside;

  /** Those of the present scales and of a proposal; the first is the one last used. */
  private final List<Normal> normals = new ArrayList<>();

  private double[] centre = {};
  private Expansion others;
  private final Expansion scratch;
  private final List<Interpolation> interpolations = new ArrayList<>();

  /** The Gaussian terms that have none. */
  private int[] expanded = {};

  GaussianField(Sparsity sparsity) {
    this.sparsity = sparsity;
    size = sparsity.fieldSize();
    differences = new Differences(sparsity);
    BitSet inside = new BitSet();
    IntStream.range(0, size).forEach(j -> inside.set(sparsity.node(j)));
    outside = IntStream.range(0, sparsity.layout.size()).filter(n -> !inside.get(n)).toArray();
    others = new Expansion(sparsity, size);
    scratch = new Expansion(sparsity, size);
  }

  /** Takes the mean point of a window, and the mean expansion of the other terms. */
  void learn(double[] point, double[] sds, Expansion ofOthers) {
    while (normals.size() < 2) {
      normals.add(new Normal(new Factor(sparsity, size)));
    }

    centre = Arrays.copyOf(point, size);
    // The terms are quadratic, so a long step is as exact, and further above the rounding.
    differences.centreOn(centre, sds);
    others = new Expansion(sparsity, size).add(1, ofOthers);
    interpolate(point, sds);
    damp(point);
    forget();
  }

  /**
   * Adds the damping that the normal needs at the mean scales. The mean curvature would ask for far
   * more, as it is mostly that of a funnel's neck.
   */
  private void damp(double[] point) {
    for (int n : outside) {
      // Unlike the chain's own states, these are the same after a checkpoint.
      differences.probe().states[n] = sparsity.example.state(n);
    }
    for (int j = size; j < point.length; j++) {
      differences.probe().states[sparsity.node(j)] =
          Objects.requireNonNull(sparsity.state(sparsity.places[j], point));
    }
    Expansion all = expand();
    Factor trial = normals.get(0).factor;
    double damping = all != null && trial.takeDamped(all) ? trial.damping() : 0;
    for (int j = 0; j < size && all != null; j++) {
      int entry = sparsity.diagonalEntry(j);
      others.hessian[entry] += damping * all.hessian[entry];
    }
    differences.probe().work = 0; // It is no move's.
  }

  private void interpolate(double[] point, double[] sds) {
    Probe probe = differences.probe();
    probe.claim();
    probe.power = 1;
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
   * Returns the normal at the states outside the field that {@code chain} has now; null if there is
   * none.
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

  /** A simplex is changed in place, but hands out another whole each time. */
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

  /** Returns the expansion at the scales of the differences; null if a term is not finite. */
  private @Nullable Expansion expand() {
    Expansion all = new Expansion(sparsity, size).add(1, others);
    boolean finite = differences.expand(expanded, true, all);
    for (Interpolation interpolation : interpolations) {
      finite &= interpolation.expand(differences, scratch, all);
    }
    return finite ? all : null;
  }
}
