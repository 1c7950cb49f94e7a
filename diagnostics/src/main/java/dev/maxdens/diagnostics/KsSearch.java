package dev.maxdens.diagnostics;

import dev.maxdens.diagnostics.internal.Ranking;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the largest gap between an empirical distribution function and an exact one. Both rise, so
 * their values at the ends of a stretch of draws bound the gap within it, and most stretches need
 * no call of the costly exact one.
 */
final class KsSearch {
  private final Ranking draws;
  private final DoubleUnaryOperator cdf;
  private double largest;

  KsSearch(Ranking draws, DoubleUnaryOperator cdf) {
    this.draws = draws;
    this.cdf = cdf;
  }

  double distance() {
    int last = draws.size() - 1;
    search(0, visit(0), last, visit(last));
    return largest;
  }

  private void search(int low, double cdfLow, int high, double cdfHigh) {
    double count = draws.size();
    if (high - low > 1 && Math.max(high / count - cdfLow, cdfHigh - (low + 1) / count) > largest) {
      int middle = (low + high) >>> 1;
      double cdfMiddle = visit(middle);
      search(low, cdfLow, middle, cdfMiddle);
      search(middle, cdfMiddle, high, cdfHigh);
    }
  }

  private double visit(int place) {
    double exact = cdf.applyAsDouble(draws.get(place));
    double count = draws.size();
    largest = Math.max(largest, Math.max((place + 1) / count - exact, exact - place / count));
    return exact;
  }
}
