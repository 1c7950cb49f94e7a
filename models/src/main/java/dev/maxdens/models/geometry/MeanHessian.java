package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.RunningMoments;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The negative Hessian of the log posterior, averaged over one chain's warm-up, together with its
 * Cholesky factors. Its posterior mean is positive definite, although its value at any one point
 * need not be. Nothing is measured until a move first asks for it, or it is given an earlier run's
 * draws.
 */
public final class MeanHessian implements Adaptation {
  /**
   * The finite-difference step for the Hessian, in conditional standard deviations. It is wide
   * enough not to be disturbed by the noise of a numerical solver in the model.
   */
  public static final double STEP = 0.1;

  /**
   * The finite-difference step for a gradient, in the same units. These differences are one-sided,
   * so the step must be short.
   */
  private static final double GRADIENT_STEP = 1e-5;

  /** The finite-difference step used before any standard deviation is known. */
  public static final double FIRST_STEP = 1e-4;

  /**
   * The number of draws that a window needs before their variance is used to bound a parameter's
   * precision from below. That bound gives a scale to a parameter whose second derivative is zero,
   * as on a plateau.
   */
  private static final int LEAST_STATES = 20;

  /**
   * The expansions of the Gaussian terms and of the others, and the points at which they were
   * taken, either summed over a window or averaged.
   */
  private final class Sums {
    final Expansion gaussian = new Expansion(sparsity, sparsity.size());
    final Expansion others = new Expansion(sparsity, sparsity.size());
    final double[] point = new double[sparsity.size()];

    /** The same as {@link #others} for the field alone, if it has non-centred effects. */
    final Expansion standardised = new Expansion(sparsity, hasEffects() ? sparsity.fieldSize() : 0);

    void add(double factor, Sums other) {
      gaussian.add(factor, other.gaussian);
      others.add(factor, other.others);
      standardised.add(factor, other.standardised);
      Vectors.add(point, factor, other.point);
    }

    void exchange(Archive archive) {
      gaussian.exchange(archive);
      others.exchange(archive);
      standardised.exchange(archive);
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

  /** The running moments of the unconstrained parameters over the window's iterations. */
  private final RunningMoments states;

  /**
   * For each coordinate, a lower bound on the diagonal of the precision: half the reciprocal of its
   * sample variance.
   */
  private final double[] floors;

  private boolean usable;
  private GaussianField.@Nullable Normal whole;

  private double credit;

  /** The steps of warm-up for which the evaluations at an earlier run's draws still serve. */
  private int stepsToWait;

  private boolean started;

  /** Whether a move has used the estimate since it was last refined. If not, it is left alone. */
  private boolean asked;

  /** Starts with nothing measured. */
  public MeanHessian(Sparsity sparsity) {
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

  /** Returns the object that computes gradients by finite differences. */
  public Differences differences() {
    return differences;
  }

  /** Returns each coordinate's finite-difference step for a gradient. */
  public double[] gradientSteps() {
    return gradientSteps;
  }

  /**
   * Returns the Cholesky factor of the mean negative Hessian in all coordinates, or null if it
   * could not be factored.
   */
  public @Nullable Factor metric() {
    return usable ? metric : null;
  }

  /**
   * Returns the normal approximation of the latent Gaussian field at the current hyperparameters of
   * {@code chain}, or null if there is none.
   */
  public GaussianField.@Nullable Normal field(ChainState chain) {
    return usable ? field.at(chain) : null;
  }

  /**
   * Returns the normal approximation in all coordinates that the mean gradient and mean Hessian
   * define, or null if there is none.
   */
  public GaussianField.@Nullable Normal whole() {
    return whole;
  }

  /** Returns the unconstrained parameters and the sparsity pattern of their Hessian. */
  public Sparsity sparsity() {
    return sparsity;
  }

  /**
   * Returns this estimate, ready for use. The first call initialises it at the current state of
   * {@code chain}, and that serves until the window ends.
   */
  public MeanHessian of(ChainState chain) {
    // The first pass only finds the step sizes for the second.
    for (int pass = 0; pass < 2 && !started; pass++) {
      expand(chain);
      adopt(0);
    }
    started = true;
    asked = true;
    return this;
  }

  /**
   * Takes a draw of an earlier run. The Hessian is evaluated at one such draw for each step of the
   * chain, in place of the evaluations that warm-up would soon make at the chain's own states.
   */
  public void learnFrom(ChainState draw) {
    if (fresh <= states.count()) {
      of(draw).expand(draw);
      stepsToWait += Tuning.STEPS_PER_LESSON;
    }
  }

  /**
   * Discards the cached normal approximations of the latent Gaussian field. This is necessary if a
   * term may depend on data that the user has changed.
   */
  public void forget() {
    field.forget();
  }

  /** Records the state after a warm-up iteration whose cost was {@code work}. */
  public void observe(ChainState chain, double work) {
    if (!started) {
      return;
    }
    // This makes the next iteration cost the same whether or not the run resumes from a checkpoint.
    forget();
    states.add(sparsity.coordinates(chain, sds.length));
    credit += Tuning.HESSIAN_SHARE * work;
    if (stepsToWait > 0) {
      stepsToWait--;
    } else if (asked
        && states.count() % Tuning.LEAST_STEPS_APART == 0
        && fresh < Tuning.MOST_EXPANSIONS
        && (credit >= sparsity.expansionCost() || fresh < Tuning.LEAST_EXPANSIONS)) {
      credit = 0;
      asked = false;
      expand(chain);
    }
  }

  private boolean hasEffects() {
    return !sparsity.multipliers.effects.isEmpty();
  }

  private void expand(ChainState chain) {
    double[] point = sparsity.coordinates(chain, sds.length);
    differences.follow(chain);
    differences.centreOn(point, Vectors.times(STEP, sds));
    differences.expand(sparsity.gaussianTerms, false, window.gaussian);
    Expansion others = new Expansion(sparsity, sds.length);
    differences.expand(sparsity.otherTerms, false, others);
    differences.expandSums(others);
    window.others.add(1, others);
    if (hasEffects()) {
      window.standardised.add(1, field.standardised(others, point, differences.probe()));
    }
    differences.probe().writeOff();
    Vectors.add(window.point, 1, point);
    expansions++;
    fresh++;
  }

  @Override
  public void retune(boolean last) {
    if (last) {
      return;
    }
    for (int j = 0; j < floors.length && states.count() >= LEAST_STATES; j++) {
      floors[j] = states.variance(j) > 0 ? 0.5 / states.variance(j) : 0;
    }
    if (fresh > 0) {
      adopt(Tuning.HESSIAN_MEMORY);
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
      field.learn(means.point, sds, hasEffects() ? means.standardised : means.others);
    }
  }

  @Override
  public void exchange(Archive archive) {
    started = archive.exchange(started);
    asked = archive.exchange(asked);
    if (!started) {
      return;
    }
    means.exchange(archive);
    window.exchange(archive);
    archive.exchange(sds);
    archive.exchange(floors);
    expansions = archive.exchange(expansions);
    fresh = archive.exchange(fresh);
    states.exchange(archive);
    credit = archive.exchange(credit);
    stepsToWait = archive.exchange(stepsToWait);
    if (archive.isReading()) {
      factor();
    }
  }
}
