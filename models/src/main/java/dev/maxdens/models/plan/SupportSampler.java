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
 * Importance sampling of the part of the prior where the likelihood is positive, when draws of the
 * prior itself seldom fall there. The nodes are drawn in turn. One that the support confines comes
 * from a fit to states within it, and now and then from its prior; any other from its prior alone.
 */
final class SupportSampler {
  /** A fit flatters itself, so it must beat the prior's mean log density by this much. */
  private static final double LEAST_GAIN = 0.3;

  /** A fitted normal is this much wider than the states, to cover what they did not reach. */
  private static final double WIDENING = 1.2;

  /** How many fitted nodes of a draw come from their priors, on average at most. */
  private static final double DEFENSIVE_NODES = 0.3;

  private static final int LEAST_STATES = 20;

  private final Layout layout;

  /** Where each node's numbers start in a point: its prior's term, and then its coordinates. */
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

  /** Takes a state within the support. */
  void observe(ChainState chain) {
    double[] point = new double[offsets[layout.size()]];
    for (int n = 0; n < layout.size(); n++) {
      point[offsets[n]] = chain.term(n);
      point[offsets[n] + 1] = chain.state(n) instanceof Integer value ? value : 0;
      layout.domains[n].toCoordinates(chain.state(n), point, offsets[n] + 1);
    }
    history.add(point);
  }

  /** Draws the states of {@code chain}, and returns the log of their weight under {@code power}. */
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

  /** A whole number that never changed is probably forced, and then the smallest gain counts. */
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
