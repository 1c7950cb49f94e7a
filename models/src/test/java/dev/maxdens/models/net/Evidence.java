package dev.maxdens.models.net;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * The evidence that ranks are not uniform: their likelihood ratio, averaged over the quantities and
 * over some ways to be wrong. Under uniform ranks it is a martingale that starts at 1, however the
 * quantities depend on each other. By Ville's inequality the chance that it ever reaches 1/α is
 * then at most α, so replicates may be added for as long as the case is open.
 */
final class Evidence {
  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** In this share of replicates, the truth's normal score has this mean and sd, not 0 and 1. */
  private record Fault(double share, double mean, double sd) {
    double cdf(double level) {
      double score = NORMAL.inverseCumulativeProbability(level);
      return (1 - share) * level + share * NORMAL.cumulativeProbability((score - mean) / sd);
    }

    double likelihoodRatio(Rank rank) {
      return (cdf(rank.to()) - cdf(rank.from())) / (rank.to() - rank.from());
    }
  }

  private static final List<Fault> FAULTS =
      List.of(
          new Fault(0.95, -0.8, 1), // Biased
          new Fault(0.95, 0.8, 1),
          new Fault(0.9, -2, 1.5), // Far off
          new Fault(0.9, 2, 1.5),
          new Fault(0.25, -6, 1), // Blind to a region
          new Fault(0.25, 6, 1),
          new Fault(0.9, 0, 2.5), // Too narrow
          new Fault(0.95, 0, 0.4)); // Too wide

  private final Map<String, double[]> ratios = new LinkedHashMap<>();

  void add(Fit fit) {
    fit.ranks().forEach(this::add);
  }

  void add(String quantity, Rank rank) {
    double[] byFault =
        ratios.computeIfAbsent(quantity, q -> FAULTS.stream().mapToDouble(f -> 1).toArray());
    Arrays.setAll(byFault, f -> byFault[f] * FAULTS.get(f).likelihoodRatio(rank));
  }

  double total() {
    return ratios.keySet().stream().mapToDouble(this::against).average().orElse(1);
  }

  /** Returns the quantity whose ranks are least uniform. */
  String worst() {
    return ratios.keySet().stream().max(Comparator.comparingDouble(this::against)).orElse("");
  }

  private double against(String quantity) {
    return Arrays.stream(ratios.get(quantity)).average().orElseThrow();
  }
}
