package dev.maxdens.models.plan;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.transports.Approximation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The scalar summaries of the state whose mixing is measured in warm-up, to decide how often to
 * make each move.
 *
 * <p>Each array is represented by only a few elements, so that a thousand group effects do not
 * outweigh their hyperparameter. A child's standardised residual under the approximation of its
 * conditional is included too, because a move that transports the child appears to mix it but
 * leaves that residual unchanged. So are the mean and spread of each array, which can mix slowly
 * even when the individual elements appear to mix well.
 */
final class Features {
  /**
   * The most elements that represent one array. It covers the whole of any array of
   * hyperparameters, since any one of them may be the slowest to mix.
   */
  private static final int MOST_OF_AN_ARRAY = Structure.SMALL;

  private static final int MOST = 256;

  /** One scalar, or one component of a simplex. */
  private record Feature(
      int node,
      Domain domain,
      int component,
      @Nullable Approximation approximation,
      Object array) {}

  private final List<Feature> features;

  /** The features whose standardised residuals are also measured. */
  private final List<Feature> residuals = new ArrayList<>();

  private final List<int[]> arrays;

  Features(
      Layout layout,
      List<Site> sites,
      List<int[]> arrays,
      IntFunction<@Nullable Approximation> approximationOfChild) {
    this.arrays = new ArrayList<>(arrays);
    Map<Object, List<Feature>> byArray = new LinkedHashMap<>();
    for (Site site : sites) {
      List<Feature> array = byArray.computeIfAbsent(site.array(), any -> new ArrayList<>());
      for (int n = site.first(); n < site.end(); n++) {
        Domain domain = layout.domain(n);
        for (int i = 0; i < (domain instanceof Simplexes simplexes ? simplexes.size() : 1); i++) {
          array.add(new Feature(n, domain, i, approximationOfChild.apply(n), site.array()));
        }
      }
    }
    List<Feature> all = new ArrayList<>();
    for (List<Feature> array : byArray.values()) {
      // In an array of indicators or latent states, some elements change too seldom for one window
      // to show how they mix, so only the array's mean and spread are used.
      if (array.size() > Hyperparameters.MOST_INDEXES && areIntegers(array)) {
        this.arrays.add(array.stream().mapToInt(Feature::node).toArray());
      } else {
        all.addAll(spread(array, MOST_OF_AN_ARRAY));
      }
    }
    features = spread(all, MOST);
    for (Feature feature : features) {
      if (feature.approximation != null) {
        residuals.add(feature);
      }
    }
  }

  private static boolean areIntegers(List<Feature> array) {
    boolean all = true;
    for (Feature feature : array) {
      all &= feature.domain instanceof Integers;
    }
    return all;
  }

  private static List<Feature> spread(List<Feature> all, int most) {
    List<Feature> some = new ArrayList<>();
    for (long k = 0, count = Math.min(most, all.size()); k < count; k++) {
      some.add(all.get((int) (k * all.size() / count)));
    }
    return some;
  }

  private int size() {
    return numbers() + residuals.size() + 2 * arrays.size();
  }

  /**
   * Returns the weight of each feature. Every array has the same total weight, and so do the
   * standardised residuals of its elements. The log likelihood has weight 0: it is roughly an even
   * function about the mode, so it would penalise over-relaxation.
   */
  double[] weights() {
    Map<Object, Integer> counts = new HashMap<>();
    for (Feature feature : features) {
      counts.put(feature.array, counts.getOrDefault(feature.array, 0) + 1);
    }
    double[] weights = new double[size()];
    Arrays.fill(weights, 0.5);

    for (int f = 0; f < numbers() + residuals.size(); f++) {
      Feature feature =
          f == 0 ? null : f < numbers() ? features.get(f - 1) : residuals.get(f - numbers());
      weights[f] = feature == null ? 0 : 1.0 / counts.getOrDefault(feature.array, 1);
    }
    return weights;
  }

  /**
   * Returns the number of features other than standardised residuals and summaries of arrays. The
   * first is the log likelihood.
   */
  int numbers() {
    return 1 + features.size();
  }

  double[] of(ChainState chain) {
    double[] numbers = Arrays.copyOf(numbersOf(chain), size());
    for (int p = 0; p < residuals.size(); p++) {
      Feature child = residuals.get(p);
      numbers[numbers() + p] =
          Objects.requireNonNull(child.approximation).residual(chain, child.component);
    }
    for (int a = 0; a < arrays.size(); a++) {
      summarise(chain, arrays.get(a), numbers, numbers() + residuals.size() + 2 * a);
    }
    return numbers;
  }

  /** Writes the mean of some nodes' unconstrained values, and the log of their variance. */
  private static void summarise(ChainState chain, int[] nodes, double[] numbers, int offset) {
    if (!(chain.layout().domain(nodes[0]) instanceof Line)) {
      // Whole numbers may all be equal, so their sum and their sum of squares serve instead.
      for (int n : nodes) {
        double value = (Integer) chain.state(n);
        numbers[offset] += value;
        numbers[offset + 1] += value * value;
      }
      return;
    }
    double[] coordinates = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      coordinates[k] = ((Line) chain.layout().domain(nodes[k])).coordinate(chain.state(nodes[k]));
    }
    double mean = Vectors.sum(coordinates) / nodes.length;
    double squares = Double.MIN_NORMAL;
    for (double coordinate : coordinates) {
      squares += (coordinate - mean) * (coordinate - mean);
    }
    numbers[offset] = mean;
    numbers[offset + 1] = Math.log(squares / nodes.length);
  }

  double[] numbersOf(ChainState chain) {
    double[] numbers = new double[numbers()];
    numbers[0] = chain.logLikelihood();
    for (int f = 1; f < numbers.length; f++) {
      Feature feature = features.get(f - 1);
      Object state = chain.state(feature.node);
      if (feature.domain instanceof Line line) {
        numbers[f] = line.coordinate(state);
      } else {
        numbers[f] =
            state instanceof Parts parts
                ? Math.exp(parts.log(feature.component) / 4)
                : (Integer) state;
      }
    }
    return numbers;
  }
}
