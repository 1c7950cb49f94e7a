package dev.maxdens.models.plan;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Logs;
import dev.maxdens.models.families.Normal;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.proposals.tuning.History;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * An importance sampler for the part of the prior where the likelihood is positive, for use when
 * draws from the prior seldom fall there. The nodes are drawn in order. A node that this support
 * constrains is drawn from a defensive mixture: usually from a distribution fitted to states within
 * the support, and occasionally from its prior. Any other node is drawn from its prior.
 */
final class SupportSampler {
  /**
   * A fit is used only if its mean log density exceeds the prior's by this much, because it is
   * scored on the same states that it was fitted to.
   */
  private static final double LEAST_GAIN = 0.3;

  /**
   * The factor by which a fitted normal is widened, to cover regions that the observed states did
   * not reach.
   */
  private static final double WIDENING = 1.2;

  /**
   * An upper bound on the expected number of fitted nodes that come from their priors in one draw.
   */
  private static final double DEFENSIVE_NODES = 0.3;

  private static final int LEAST_STATES = 20;

  private final Layout layout;

  /**
   * The index of each node's first entry in a stored point. Its entries are its log prior density
   * and then its unconstrained values.
   */
  private final int[] offsets;

  private final History history;
  private @Nullable Distribution<Object> @Nullable [] fits;
  private double fromPrior;

  SupportSampler(Layout layout) {
    this.layout = layout;
    offsets = new int[layout.size() + 1];
    for (int n = 0; n < layout.size(); n++) {
      offsets[n + 1] = offsets[n] + 1 + Math.max(1, layout.domains[n].dimensions());
    }
    history = new History(offsets[layout.size()]);
  }

  /** Records a state that is within the support. */
  void observe(ChainState chain) {
    double[] point = new double[offsets[layout.size()]];
    for (int n = 0; n < layout.size(); n++) {
      point[offsets[n]] = chain.term(n);
      point[offsets[n] + 1] = chain.state(n) instanceof Integer value ? value : 0;
      layout.domains[n].toCoordinates(chain.state(n), point, offsets[n] + 1);
    }
    history.add(point);
  }

  /**
   * Draws a new state into {@code chain}, and returns its log importance weight, with the
   * likelihood raised to {@code power}.
   */
  double logWeight(ChainState chain, double power, UniformRandomProvider random) {
    @Nullable Distribution<Object>[] known = fits == null ? fit() : fits;
    double logProposal = 0;
    for (int n = 0; n < layout.size(); n++) {
      Distribution<Object> fit = known[n];
      Distribution<?> prior = Objects.requireNonNull(chain.priorNow(n));
      Domain domain = layout.domains[n];
      Object state =
          fit == null || random.nextDouble() < fromPrior
              ? domain.draw(prior, random)
              : fit.sample(random);
      double logPrior = domain.logDensity(prior, state);
      if (!Double.isFinite(logPrior)) {
        return Double.NEGATIVE_INFINITY;
      }
      chain.states[n] = state;
      logProposal +=
          fit == null
              ? logPrior
              : Logs.sum(
                  Math.log(fromPrior) + logPrior, Math.log1p(-fromPrior) + fit.logDensity(state));
    }
    chain.temper(power);
    return Double.isFinite(chain.refresh())
        ? chain.logTempered() - logProposal
        : Double.NEGATIVE_INFINITY;
  }

  @SuppressWarnings("unchecked") // An array of a generic type.
  private @Nullable Distribution<Object>[] fit() {
    double[][] points = history.recent();
    @Nullable Distribution<Object>[] all =
        (Distribution<Object>[]) new Distribution<?>[layout.size()];
    int fitted = 0;
    for (int n = 0; n < all.length && points.length >= LEAST_STATES; n++) {
      all[n] = layout.domains[n] instanceof Integers ? table(n, points) : normal(n, points);
      fitted += all[n] == null ? 0 : 1;
    }
    fromPrior = DEFENSIVE_NODES / (fitted + 2);
    fits = all;
    return all;
  }

  private static double mean(double[][] points, ToDoubleFunction<double[]> number) {
    return Arrays.stream(points).mapToDouble(number).sum() / points.length;
  }

  /**
   * Returns the empirical distribution of the integer node n, or null if it gains too little over
   * the prior. A value that never changed is probably forced by the support, so it is used however
   * small the gain.
   */
  private @Nullable Distribution<Object> table(int n, double[][] points) {
    List<Integer> values = Arrays.stream(points).map(point -> (int) point[offsets[n] + 1]).toList();
    Map<Integer, Long> counts =
        values.stream().collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    Distribution<Object> table =
        new Distribution<>() {
          @Override
          public Object sample(UniformRandomProvider random) {
            return values.get(random.nextInt(values.size()));
          }

          @Override
          public double logDensity(Object value) {
            return Math.log((double) counts.getOrDefault((Integer) value, 0L) / values.size());
          }
        };
    double gain =
        mean(points, point -> table.logDensity((int) point[offsets[n] + 1]) - point[offsets[n]]);
    return counts.size() == 1
            || gain > LEAST_GAIN + (double) counts.size() * LEAST_STATES / values.size()
        ? table
        : null;
  }

  private @Nullable Distribution<Object> normal(int n, double[][] points) {
    Domain domain = layout.domains[n];
    List<Normal> normals = new ArrayList<>();
    double gain = -mean(points, point -> point[offsets[n]]);
    for (int d = offsets[n] + 1; d < offsets[n + 1]; d++) {
      int at = d;
      double mean = mean(points, point -> point[at]);
      double sd = Math.sqrt(mean(points, point -> Math.pow(point[at] - mean, 2)));
      if (!(sd > 0 && sd < Double.POSITIVE_INFINITY)) {
        return null;
      }
      Normal normal = new Normal(mean, WIDENING * sd);
      normals.add(normal);
      gain += mean(points, point -> normal.logDensity(point[at]));
    }
    return gain < LEAST_GAIN
        ? null
        : new Distribution<>() {
          @Override
          public Object sample(UniformRandomProvider random) {
            double[] coordinates =
                normals.stream().mapToDouble(normal -> normal.sample(random)).toArray();
            return Objects.requireNonNull(domain.fromCoordinates(coordinates, 0));
          }

          @Override
          public double logDensity(Object state) {
            double[] coordinates = new double[normals.size()];
            domain.toCoordinates(state, coordinates, 0);
            return IntStream.range(0, coordinates.length)
                .mapToDouble(d -> normals.get(d).logDensity(coordinates[d]))
                .sum();
          }
        };
  }

  void exchange(Archive archive) {
    history.exchange(archive);
  }
}
