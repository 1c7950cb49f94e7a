package dev.maxdens.models.starts;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.geometry.Differences;
import dev.maxdens.models.geometry.Expansion;
import dev.maxdens.models.geometry.Factor;
import dev.maxdens.models.geometry.MeanHessian;
import dev.maxdens.models.geometry.Sparsity;
import dev.maxdens.models.state.ChainState;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Takes a state to the bulk of its mode by damped Newton steps. The joint mode of a hierarchy lies
 * in the neck of a funnel, so the scales are held fixed while the rest is optimised. The rest is
 * then drawn from its Laplace approximation, the scales are optimised given that draw, and so on in
 * rounds. Scales of scales are a further level. This belongs to warm-up, and is not an MCMC move.
 */
public final class ModeSearch {
  private static final int MOST_ROUNDS = 30;
  private static final int MOST_STEPS = 50;

  /** Few hierarchies have more levels of scales, and each costs a round some expansions. */
  private static final int TOP_LEVEL = 3;

  /** A smaller rise in log density ends a search: the draws will lie lower than that anyway. */
  private static final double SMALL_RISE = 0.3;

  /** The rounds end after so many in a row have not raised the log mass by 1. */
  private static final int QUIET_ROUNDS = 2;

  /** A first try moves no log or logit further, as a density may be slow or fail far out. */
  private static final double LONGEST_TRY = 1;

  private static final int MOST_HALVINGS = 20;

  /**
   * The work of all a chain's searches: enough for a dozen of a small model, or else one of a large
   * one.
   */
  private static final double LEAST_BUDGET = 2e6;

  private static final double EXPANSIONS_IN_BUDGET = 12;

  private final Sparsity sparsity;
  private final Differences differences;
  private final Factor factor;
  private final int size;

  /** By coordinate: its level. One level is optimised at a time, while the others are held. */
  private final int[] levels;

  private int top;
  private final double[] steps;
  private double[] point = {};
  private double height;
  private boolean converged;

  /**
   * Holds the scales and the bounded {@code parents}, each a level above its held {@code children}.
   */
  public ModeSearch(Sparsity sparsity, IntPredicate parents, IntFunction<int[]> children) {
    this.sparsity = sparsity;
    size = sparsity.size();
    differences = new Differences(sparsity);
    factor = new Factor(sparsity, size);
    int[] byNode = new int[sparsity.layout().size()];
    for (int j = 0; j < size; j++) {
      int n = sparsity.node(j);
      byNode[n] = sparsity.isScale(n) || (!sparsity.isUnbounded(j) && parents.test(n)) ? 1 : 0;
    }
    for (int n = byNode.length - 1; n >= 0; n--) {
      for (int child : byNode[n] > 0 ? children.apply(n) : new int[0]) {
        byNode[n] = Math.min(TOP_LEVEL, Math.max(byNode[n], byNode[child] + 1));
      }
    }
    levels = new int[size];
    for (int j = 0; j < size; j++) {
      levels[j] = byNode[sparsity.node(j)];
      top = Math.max(top, levels[j]);
    }
    steps = new double[size];
  }

  /**
   * Moves {@code chain}, and returns about the log of its mode's mass, by Laplace's method. {@code
   * others} moves the nodes that have no coordinates, if there are any, between rounds. Which of
   * two modes is found often depends on whether the {@code scalesFirst} adapt to the start, or the
   * rest to its scales.
   */
  public double run(
      ChainState chain,
      boolean scalesFirst,
      @Nullable Runnable others,
      UniformRandomProvider random) {
    Arrays.fill(steps, MeanHessian.FIRST_STEP);
    double best = Double.NEGATIVE_INFINITY;
    int rounds = top > 0 || others != null ? MOST_ROUNDS : 1;
    int quiet = 0;
    converged = true;
    for (int round = 0;
        round < rounds && quiet < QUIET_ROUNDS && (round == 0 || hasBudget());
        round++) {
      differences.follow(chain);
      point = sparsity.coordinates(chain, size);
      height = differences.logDensity(point);
      double elsewhere = chain.logTempered() - height;
      if (scalesFirst && round == 0 && top > 0 && Double.isFinite(height)) {
        ascend(1);
      }
      if (!Double.isFinite(height) || !ascend(0)) {
        converged = false;
        return best;
      }
      double weight = height + elsewhere - factor.logDeterminant();
      scatter(0, random);
      for (int level = 1; level <= top; level++) {
        if (ascend(level) && level < top) {
          scatter(level, random);
        }
      }
      if (sparsity.set(chain, point) && Double.isFinite(chain.change())) {
        chain.accept();
      }
      chain.reject();
      if (others != null) {
        others.run();
      }
      quiet = weight > best + 1 ? 0 : quiet + 1;
      best = Math.max(best, weight);
    }
    converged &= rounds == 1 || quiet == QUIET_ROUNDS;
    return best;
  }

  /** Whether the last search ended because it made no more progress, and not at some limit. */
  public boolean hasConverged() {
    return converged;
  }

  /**
   * Whether the searches so far have left any of their budget. A first round is made regardless.
   */
  public boolean hasBudget() {
    return differences.work()
        < Math.max(LEAST_BUDGET, EXPANSIONS_IN_BUDGET * sparsity.expansionCost());
  }

  /** Returns how many evaluations of all the terms the searches so far amount to. */
  public long evaluations() {
    return Math.round(differences.work() / Math.max(1, sparsity.layout().totalCost()));
  }

  /** Optimises the coordinates of one level, and returns whether it has a factor for them. */
  private boolean ascend(int level) {
    for (int made = 0; made < MOST_STEPS; made++) {
      differences.centreOn(point, steps);
      Expansion expansion = differences.expand(j -> levels[j] == level);
      boolean stepsFit = true;
      for (int j = 0; j < size; j++) {
        if (levels[j] == level) {
          double wanted =
              Math.min(
                  MeanHessian.STEP / Math.sqrt(expansion.makePositive(j, steps[j])),
                  1e3 * steps[j]);
          stepsFit &= wanted > steps[j] / 100;
          steps[j] = sparsity.isUnbounded(j) ? wanted : Math.min(wanted, MeanHessian.STEP);
        }
      }
      if (!factor.takeDamped(expansion)) {
        return false;
      }
      double[] step = factor.step(expansion.gradient);
      double promised = Vectors.dot(step, expansion.gradient) / 2;
      double before = height;
      search(step);
      // A step that rose as promised has found a quadratic's top.
      double rise = height - before;
      if (stepsFit && (rise < SMALL_RISE / 10 || Math.abs(rise - promised) < SMALL_RISE / 10)) {
        // At a kink or a boundary, a step fails although it promised much.
        converged &= promised - rise < SMALL_RISE;
        return true;
      }
    }
    converged = false;
    return true;
  }

  /** Halves a step until it rises, or doubles it while it does. */
  private void search(double[] step) {
    double length = 1;
    for (int j = 0; j < size; j++) {
      length = sparsity.isUnbounded(j) ? length : Math.min(length, LONGEST_TRY / Math.abs(step[j]));
    }
    double[] from = point;
    int halvings = 0;
    while (!moveIfAbove(Vectors.plus(from, length, step), height) && halvings++ < MOST_HALVINGS) {
      length /= 2;
    }
    while (halvings == 0
        && moveIfAbove(Vectors.plus(from, 2 * length, step), height + SMALL_RISE)) {
      length *= 2;
    }
  }

  /**
   * Adds a draw of the normal, or as much of one as leaves the density about as low as it should.
   */
  private void scatter(int level, UniformRandomProvider random) {
    double[] noise = factor.noise(random);
    for (int j = 0; j < size; j++) {
      noise[j] = levels[j] == level ? noise[j] : 0;
    }
    double least = height - size - 5;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      if (moveIfAbove(Vectors.plus(point, Math.scalb(1.0, -halvings), noise), least)) {
        return;
      }
    }
  }

  private boolean moveIfAbove(double[] to, double least) {
    double logDensity = differences.logDensity(to);
    if (logDensity > least) {
      point = to;
      height = logDensity;
    }
    return logDensity > least;
  }
}
