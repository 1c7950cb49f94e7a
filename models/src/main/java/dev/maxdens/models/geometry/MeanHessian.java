package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.RunningMoments;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A chain's curvature, averaged over warm-up, with its factors. The mean of a posterior's curvature
 * is positive, where that at any one point need not be.
 */
public final class MeanHessian {
  /**
   * The steps of differences, in conditional standard deviations: wide enough to pass over a
   * solver's noise.
   */
  public static final double STEP = 0.1;

  /** Those of a slope, which are one-sided, and so must be short. */
  private static final double GRADIENT_STEP = 1e-5;

  /** The step where no standard deviation is known yet. */
  public static final double FIRST_STEP = 1e-4;

  /**
   * The share of warm-up's work that goes into expansions, but for the least number in a window.
   */
  private static final double SHARE_OF_WORK = 0.15;

  private static final int LEAST_EXPANSIONS = 2;
  private static final int MOST_EXPANSIONS = 40;

  /** The weight that each window leaves to those before it. */
  private static final double MEMORY = 0.5;

  private static final int LEAST_STEPS_APART = 3;

  /**
   * So many states give a variance that a coordinate with no curvature, as on a plateau, can go by.
   */
  private static final int LEAST_STATES = 20;

  /** The sums of a window, or their means. */
  private final class Sums {
    final Expansion gaussian = new Expansion(sparsity, sparsity.size());
    final Expansion others = new Expansion(sparsity, sparsity.size());
    final double[] point = new double[sparsity.size()];

    void add(double factor, Sums other) {
      gaussian.add(factor, other.gaussian);
      others.add(factor, other.others);
      Vectors.add(point, factor, other.point);
    }

    void exchange(Archive archive) {
      gaussian.exchange(archive);
      others.exchange(archive);
      archive.exchange(point);
    }
  }

  private final Sparsity sparsity;
  private final Differences differences;

  private final Factor metric;
  private final GaussianField field;
  private final double[] sds;
  private final double[] gradientSteps;
  private Sums means;
  private Sums window;
  private double expansions;
  private int fresh;

  /** The coordinates at each step of the window. */
  private final RunningMoments states;

  /** By coordinate: the least curvature that its variance allows. */
  private final double[] floors;

  private boolean usable;
  private GaussianField.@Nullable Normal whole;

  private double credit;

  /** Starts with nothing measured. */
  MeanHessian(Sparsity sparsity) {
    this.sparsity = sparsity;
    differences = new Differences(sparsity);

    metric = new Factor(sparsity, sparsity.size());
    field = new GaussianField(sparsity);
    sds = new double[sparsity.size()];
    Arrays.fill(sds, FIRST_STEP / STEP);
    gradientSteps = new double[sds.length];
    states = new RunningMoments(sds.length);
    floors = new double[sds.length];
    means = new Sums();
    window = new Sums();
  }

  /** Returns what finds slopes in them. */
  public Differences differences() {
    return differences;
  }

  /** Returns the step of each coordinate for a slope. */
  public double[] gradientSteps() {
    return gradientSteps;
  }

  /** Returns the factor of the curvature in all coordinates, or null if there is none. */
  public @Nullable Factor metric() {
    return usable ? metric : null;
  }

  /**
   * Returns the normal of the field at the scales that {@code chain} has now, or null if there is
   * none.
   */
  public GaussianField.@Nullable Normal field(ChainState chain) {
    return usable ? field.at(chain) : null;
  }

  /**
   * Returns the normal of the mean slope and curvature in all coordinates, or null if there is
   * none.
   */
  public GaussianField.@Nullable Normal whole() {
    return whole;
  }

  /** Goes by the point where {@code chain} stands, until a window has ended. */
  void startAt(ChainState chain) {
    // The first pass only finds the steps for the second.
    for (int pass = 0; pass < 2; pass++) {
      expand(chain);
      adopt(0);
    }
  }

  /**
   * Has the field's normals found anew, as they must be if a term may read data of the user's that
   * have changed.
   */
  void forget() {
    field.forget();
  }

  /**
   * Takes the state after a step of warm-up, which cost {@code work}; true if it expanded there.
   */
  boolean observe(ChainState chain, double work, boolean wanted) {
    forget(); // So that the next step costs the same after a checkpoint.
    states.add(sparsity.coordinates(chain, sds.length));
    credit += SHARE_OF_WORK * work;
    boolean due =
        wanted
            && states.count() % LEAST_STEPS_APART == 0
            && fresh < MOST_EXPANSIONS
            && (credit >= sparsity.expansionCost() || fresh < LEAST_EXPANSIONS);
    if (due) {
      credit = 0;
      expand(chain);
    }
    return due;
  }

  private void expand(ChainState chain) {
    double[] point = sparsity.coordinates(chain, sds.length);
    differences.follow(chain);
    differences.centreOn(point, Vectors.times(STEP, sds));
    differences.expand(sparsity.gaussianTerms, false, window.gaussian);
    differences.expand(sparsity.otherTerms, false, window.others);
    differences.expandSums(window.others);
    differences.probe().work = 0; // It is no move's.
    Vectors.add(window.point, 1, point);
    expansions++;
    fresh++;
  }

  /** Ends a window of warm-up. */
  void endWindow() {
    for (int j = 0; j < floors.length && states.count() >= LEAST_STATES; j++) {
      floors[j] = states.variance(j) > 0 ? 0.5 / states.variance(j) : 0;
    }
    if (fresh > 0) {
      adopt(MEMORY);
    }
    states.clear();
  }

  private void adopt(double memory) {
    means = new Sums();
    means.add(1 / expansions, window);
    for (int j = 0; j < sds.length; j++) {
      int entry = sparsity.diagonalEntry(j);
      double own = means.gaussian.hessian[entry] + means.others.hessian[entry];
      double least = floors[j] > 0 ? floors[j] : own == 0 ? 1 : Math.abs(own);
      means.others.hessian[entry] += Math.max(0, least - own);
    }
    Sums kept = new Sums();
    kept.add(memory, window);
    window = kept;
    expansions *= memory;
    fresh = 0;
    factor();
  }

  private void factor() {
    Expansion all = new Expansion(sparsity, sds.length).add(1, means.gaussian).add(1, means.others);
    usable = metric.takeDamped(all);

    whole =
        usable
            ? GaussianField.Normal.of(
                metric, Vectors.plus(means.point, 1, metric.step(all.gradient)))
            : null;
    for (int j = 0; j < sds.length && usable; j++) {
      sds[j] = 1 / Math.sqrt(all.hessian[sparsity.diagonalEntry(j)]);
      gradientSteps[j] = GRADIENT_STEP * sds[j];
    }
    if (usable && sparsity.hasField()) {
      field.learn(means.point, sds, means.others);
    }
  }

  /** Saves or restores all that has been measured. */
  void exchange(Archive archive) {
    means.exchange(archive);
    window.exchange(archive);
    archive.exchange(sds);
    archive.exchange(floors);
    expansions = archive.exchange(expansions);
    fresh = archive.exchange(fresh);
    states.exchange(archive);
    credit = archive.exchange(credit);

    if (archive.isReading()) {
      factor();
    }
  }
}
