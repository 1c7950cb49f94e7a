package dev.maxdens.models.plan;

import dev.maxdens.core.Variable;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.guides.Guide;
import dev.maxdens.models.state.ChainState;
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
 * The numbers by whose mixing a schedule is judged. A few stand for each array, so that a thousand
 * children do not outvote their parent. A child's place within its guide counts too: a move that
 * carries it seems to mix it, but leaves that place as it was.
 */
final class Features {
  private static final int MOST_OF_AN_ARRAY = 16;
  private static final int MOST = 256;

  /** One number, or one component of a simplex. */
  private record Feature(
      int node, Domain domain, int component, @Nullable Guide guide, String array) {}

  private final List<Feature> features;
  private final List<Feature> places;

  Features(Layout layout, List<Site> sites, IntFunction<@Nullable Guide> guideOfChild) {
    Map<String, List<Feature>> byArray = new LinkedHashMap<>();
    for (Site site : sites) {
      List<Feature> array =
          byArray.computeIfAbsent(Variable.arrayOf(site.name()), name -> new ArrayList<>());
      for (int n = site.first(); n < site.end(); n++) {
        Domain domain = layout.domain(n);
        for (int i = 0; i < (domain instanceof Simplexes simplexes ? simplexes.size() : 1); i++) {
          array.add(
              new Feature(n, domain, i, guideOfChild.apply(n), Variable.arrayOf(site.name())));
        }
      }
    }
    List<Feature> all = new ArrayList<>();
    byArray.values().forEach(array -> all.addAll(spread(array, MOST_OF_AN_ARRAY)));
    features = spread(all, MOST);
    places = features.stream().filter(feature -> feature.guide != null).toList();
  }

  private static List<Feature> spread(List<Feature> all, int most) {
    List<Feature> some = new ArrayList<>();
    for (long k = 0, count = Math.min(most, all.size()); k < count; k++) {
      some.add(all.get((int) (k * all.size() / count)));
    }
    return some;
  }

  int size() {
    return numbers() + places.size();
  }

  /**
   * Returns how much each counts: every array alike, and so do the places of its children. The log
   * likelihood does not: it is even, so it would count against the lean of jumps.
   */
  double[] weights() {
    Map<String, Integer> counts = new HashMap<>();
    features.forEach(feature -> counts.merge(feature.array, 1, Integer::sum));
    double[] weights = new double[size()];
    for (int f = 0; f < weights.length; f++) {
      Feature feature =
          f == 0 ? null : f < numbers() ? features.get(f - 1) : places.get(f - numbers());
      weights[f] = feature == null ? 0 : 1.0 / counts.getOrDefault(feature.array, 1);
    }
    return weights;
  }

  /** Returns the number of those that are not places. The first is the log likelihood. */
  int numbers() {
    return 1 + features.size();
  }

  double[] of(ChainState chain) {
    double[] numbers = Arrays.copyOf(numbersOf(chain), size());
    for (int p = 0; p < places.size(); p++) {
      Feature child = places.get(p);
      numbers[numbers() + p] = Objects.requireNonNull(child.guide).place(chain, child.component);
    }
    return numbers;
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
