package dev.maxdens.diagnostics;

import dev.maxdens.core.Draws;
import dev.maxdens.diagnostics.internal.Ranking;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Tells chains in separate modes from chains that mix slowly. Both have a high R-hat, and slow
 * mixing is far the commoner, so modes need evidence, and the run is judged as a whole.
 */
final class Modes {
  /** A chain with this ESS of its own has settled: a drift would have lowered it. */
  private static final double SETTLED_ESS = 50;

  /** A chain with less is plainly slow, and any other variable may be following it unseen. */
  private static final double SLOW_ESS = 20;

  /** A random walk needs a hundred runs or more to cross a gap of this many drifts. */
  private static final double LEAST_DRIFTS = 20;

  private Modes() {}

  /** Where the run shows separate modes, says so of the variables whose R-hat they explain. */
  static void explain(List<VariableSummary> variables, Draws draws) {
    if (draws.chains() == 1 || draws.length() < SETTLED_ESS) {
      return;
    }
    List<VariableSummary> disagreeing = new ArrayList<>();
    List<VariableSummary> apart = new ArrayList<>();
    for (VariableSummary variable : variables) {
      if (variable.findings.contains(Finding.HIGH_RHAT)) {
        disagreeing.add(variable);
        if (areApart(draws.stored(variable.name()))) {
          apart.add(variable);
        }
      }
    }
    if (apart.isEmpty()) {
      return;
    }
    Summariser ofOne = new Summariser(1, draws.length());
    List<VariableSummary> settled = new ArrayList<>();
    for (VariableSummary variable : disagreeing) {
      // A constant chain has no ESS, and makes this NaN: neither slow nor settled.
      double least =
          Arrays.stream(draws.stored(variable.name()))
              .mapToDouble(chain -> ofOne.essBulk(new double[][] {chain}))
              .min()
              .orElseThrow();
      if (least < SLOW_ESS) {
        return;
      }
      if (least >= SETTLED_ESS) {
        settled.add(variable);
      }
    }
    if (apart.stream().anyMatch(settled::contains)) {
      Finding modes = draws.isTempered() ? Finding.APART_THOUGH_TEMPERED : Finding.APART;
      settled.forEach(v -> Collections.replaceAll(v.findings, Finding.HIGH_RHAT, modes));
    }
  }

  /**
   * Whether the central 90% of two chains do not meet, and their medians are far apart compared
   * with how far those two move from their first halves to their second.
   */
  private static boolean areApart(double[][] stored) {
    List<Place> places = Arrays.stream(stored).map(Place::of).toList();
    return places.stream().anyMatch(low -> places.stream().anyMatch(low::isFarBelow));
  }

  /** Where one chain lies, on the stored scale. */
  private record Place(double q5, double median, double q95, double drift) {
    static Place of(double[] chain) {
      double[][] halves = Convergence.split(new double[][] {chain});
      Ranking first = Ranking.of(new double[][] {halves[0]});
      Ranking second = Ranking.of(new double[][] {halves[1]});
      return new Place(
          Math.min(quantile(first, 0.05), quantile(second, 0.05)),
          quantile(first, 0.5) / 2 + quantile(second, 0.5) / 2,
          Math.max(quantile(first, 0.95), quantile(second, 0.95)),
          Math.abs(quantile(first, 0.5) - quantile(second, 0.5)));
    }

    private static double quantile(Ranking ranking, double level) {
      return Summariser.quantile(ranking, level, draw -> draw);
    }

    boolean isFarBelow(Place other) {
      return q95 < other.q5 && other.median - median > LEAST_DRIFTS * Math.max(drift, other.drift);
    }
  }
}
