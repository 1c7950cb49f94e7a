package dev.maxdens.diagnostics;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.diagnostics.internal.Ranking;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * Summarises variables whose chains have one shape. No tolerance is absolute: ranks come from the
 * stored draws, and moments from draws scaled to about 1, so the scale of a variable has no effect.
 */
final class Summariser {
  private final int length;
  private final double[] normalScores;

  Summariser(int chains, int length) {
    this.length = length;
    this.normalScores = Convergence.normalScores(2 * chains * (length / 2));
  }

  VariableSummary summarise(Variable variable, Draws draws) {
    VariableSummary summary = summarise(variable, draws.stored(variable.name()));
    if (draws.mayBeConstant(variable.name())) {
      // Ties are no fault here. Chains that keep to different values still have a low ESS.
      summary.rightlyConstant = summary.findings.contains(Finding.CONSTANT);
      summary.findings.removeIf(Finding::isOfTies);
    }
    return summary;
  }

  private VariableSummary summarise(Variable variable, double[][] stored) {
    VariableSummary summary = new VariableSummary(variable.name());
    Transform transform = variable.transform();
    Ranking ranking = Ranking.of(stored);
    if (length == 0
        || !Double.isFinite(ranking.get(0))
        || !Double.isFinite(ranking.get(ranking.size() - 1))) {
      summary.findings.add(length == 0 ? Finding.TOO_FEW : Finding.NOT_FINITE);
      return summary;
    }
    summary.q5 = quantile(ranking, 0.05, transform::toValue);
    summary.median = quantile(ranking, 0.5, transform::toValue);
    summary.q95 = quantile(ranking, 0.95, transform::toValue);
    if (transform == Transform.IDENTITY && reachesLargestInt(ranking)) {
      summary.findings.add(Finding.LARGEST_INT);
    }

    Rescaling rescaling = Rescaling.of(transform, ranking);
    double[][] scaled = Moments.map(stored, rescaling::apply);
    double[] means = Moments.means(scaled);
    double squares = 0;
    for (double[] chain : scaled) {
      squares += Moments.laggedProduct(Moments.centred(chain), 0);
    }
    squares += length * Moments.laggedProduct(Moments.centred(means), 0);
    summary.mean = rescaling.origin() + rescaling.unit() * Moments.mean(means);
    summary.sd = rescaling.unit() * Math.sqrt(squares / (ranking.size() - 1));

    if (length < 4 || ranking.get(0) == ranking.get(ranking.size() - 1)) {
      summary.findings.add(length < 4 ? Finding.TOO_FEW : Finding.CONSTANT);
      return summary;
    }
    Ranking split = length % 2 == 0 ? ranking : ranking.without(length / 2, length);
    double[][] bulk = split.scores(normalScores, length / 2);
    double[][] tails =
        split
            .folded(Rescaling.distanceFromMedian(transform, ranking))
            .scores(normalScores, length / 2);
    double essMean = Convergence.ess(Convergence.split(scaled));
    summary.mcseMean = summary.sd / Math.sqrt(essMean);
    summary.rhat = Math.max(Convergence.rhat(bulk), Convergence.rhat(tails));
    summary.essBulk = Convergence.ess(bulk);
    double essLower = quantileEss(stored, ranking, transform, 0.05);
    double essUpper = quantileEss(stored, ranking, transform, 0.95);
    summary.essTail = Math.min(essLower, essUpper);
    judge(summary, stored, Math.max(essMean, summary.essBulk) >= Convergence.essCap(split.size()));
    // Only once the chains agree: a start that is far out looks like a tail too.
    if (summary.findings.isEmpty() && !isBounded(variable, ranking)) {
      double mean = Moments.mean(means);
      DoubleSupplier essMedian = () -> quantileEss(stored, ranking, transform, 0.5);
      if (new Tail(ranking, rescaling, true).isHeavy(mean, squares, essUpper, essMedian)
          || (transform == Transform.IDENTITY
              && new Tail(ranking, rescaling, false).isHeavy(mean, squares, essLower, essMedian))) {
        summary.findings.add(Finding.HEAVY_TAIL);
      }
    }
    if (transform != Transform.IDENTITY && summary.findings.isEmpty()) {
      // How far the mean is from 0 or 1, in the rescaled unit, as the mean itself may underflow.
      boolean belowOne = transform == Transform.LOGIT || ranking.get(ranking.size() - 1) <= 0;
      double fromEdge =
          belowOne && rescaling.origin() == 0 && summary.mean > 0.5
              ? (1 - summary.mean) / rescaling.unit()
              : Math.abs(Moments.mean(means));
      if (Math.sqrt(squares / (ranking.size() - 1) / essMean)
          > Finding.LARGEST_RELATIVE_ERROR * fromEdge) {
        summary.findings.add(Finding.RARE_DRAWS);
      }
    }
    return summary;
  }

  /** A count that is held under the largest int stays within a thousandth of it. */
  private static boolean reachesLargestInt(Ranking ranking) {
    double most = ranking.get(ranking.size() - 1);
    return most == (int) most && most > 0.999 * Integer.MAX_VALUE;
  }

  double essBulk(double[][] stored) {
    Ranking split = Ranking.of(Convergence.split(stored));
    boolean defined =
        length >= 4
            && Double.isFinite(split.get(0))
            && Double.isFinite(split.get(split.size() - 1));
    return defined ? Convergence.ess(split.scores(normalScores, length / 2)) : Double.NaN;
  }

  private void judge(VariableSummary summary, double[][] stored, boolean capped) {
    for (int c = 0; c < stored.length; c++) {
      if (isConstant(stored[c])) {
        summary.findings.add(Finding.stuck(c + 1));
      }
    }
    if (length < 6) {
      summary.findings.add(Finding.TOO_FEW_FOR_ESS);
    } else if (Double.isNaN(summary.rhat + summary.essBulk + summary.essTail)) {
      summary.findings.add(Finding.TIED);
    }
    if (summary.rhat > Finding.LARGEST_RHAT) {
      summary.findings.add(Finding.HIGH_RHAT);
    }
    int least = Finding.LEAST_ESS_PER_CHAIN * stored.length;
    if (summary.essBulk < least || summary.essTail < least) {
      summary.findings.add(Finding.lowEss(stored.length));
    }
    if (capped) {
      summary.findings.add(Finding.CAPPED);
    }
  }

  /**
   * Whether this is a probability, or may be a simplex's component. Draws do not tell those from
   * other positive numbers, except that they are elements of an array and never exceed 1.
   */
  static boolean isBounded(Variable variable, Ranking ranking) {
    return switch (variable.transform()) {
      case IDENTITY -> false;
      case LOG -> variable.name().endsWith("]") && ranking.get(ranking.size() - 1) <= 0;
      case LOGIT -> true;
    };
  }

  private static boolean isConstant(double[] chain) {
    for (double draw : chain) {
      if (draw != chain[0]) {
        return false;
      }
    }
    return true;
  }

  /** R's default quantile, type 7, of {@code value(draw)}. */
  static double quantile(Ranking ranking, double level, DoubleUnaryOperator value) {
    double index = 1 + (ranking.size() - 1) * level;
    double low = value.applyAsDouble(ranking.get((int) index - 1));
    double high = value.applyAsDouble(ranking.get((int) Math.ceil(index) - 1));
    double weight = index - (int) index;
    return low == high ? low : (1 - weight) * low + weight * high;
  }

  private static double quantileEss(
      double[][] stored, Ranking ranking, Transform transform, double level) {
    double quantile = ranking.get((int) (1 + (ranking.size() - 1) * level) - 1);
    // A component that leaves the others under 1e-323 has a log of 0. That tie is no sign of a
    // stuck chain, and the tail is then the tie itself.
    double threshold =
        transform == Transform.LOG && quantile == 0 && ranking.get(ranking.size() - 1) == 0
            ? -Double.MIN_VALUE
            : quantile;
    return Convergence.ess(
        Convergence.split(Moments.map(stored, draw -> draw <= threshold ? 1 : 0)));
  }
}
