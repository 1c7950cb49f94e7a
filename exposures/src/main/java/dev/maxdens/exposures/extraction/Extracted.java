package dev.maxdens.exposures.extraction;

import dev.maxdens.core.support.Text;
import dev.maxdens.diagnostics.VariableSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * One signature that was found.
 *
 * @param channels the posterior of its share of each channel
 * @param mutations the cohort's mutations that are put down to it
 * @param largestShare the share of those that its heaviest tumour has
 * @param starts the starts of the search that found it
 * @param likeness its own entry in the catalogue; if it is new, the nearest mixture of entries
 */
record Extracted(
    String name,
    boolean isNew,
    List<VariableSummary> channels,
    double mutations,
    int tumours,
    double largestShare,
    int starts,
    Optional<Likeness> likeness) {
  /** A tumour that has more than this share of a signature's mutations decides its shape. */
  private static final double ONE_TUMOUR = 0.9;

  /**
   * Even for a peaked signature, only about one draw of the prior in a hundred has this many times
   * the mean error.
   */
  private static final double FAR = 5;

  /** A new signature this like a mixture of known ones is hard to tell from it. */
  private static final double MIXTURE_COSINE = 0.95;

  /** The largest R-hat of a hundred channels is often above 1.01 by chance, but not above this. */
  private static final double LARGEST_RHAT = 1.1;

  /** A channel below this share is as good as 0, and it does not matter how its logarithm mixes. */
  private static final double NEGLIGIBLE = 1e-3;

  double[] column(ToDoubleFunction<VariableSummary> figure) {
    return channels.stream().mapToDouble(figure).toArray();
  }

  /** Returns the largest R-hat of the channels that matter. */
  double rhat() {
    return channels.stream()
        .filter(channel -> channel.q95() >= Math.min(NEGLIGIBLE, 0.1 / channels.size()))
        .mapToDouble(VariableSummary::rhat)
        .max()
        .orElse(Double.NaN);
  }

  List<String> warnings(double cosineError) {
    List<String> warnings = new ArrayList<>();
    if (2 * starts <= Extraction.STARTS) {
      warnings.add(
          Text.format(
              "%s is unstable, as only %d of %d starts found it. Try other seeds before you rely on it.",
              name, starts, Extraction.STARTS));
    }
    if (largestShare > ONE_TUMOUR) {
      warnings.add(
          Text.format(
              "%s rests on one tumour, which has %.0f%% of its mutations. It may hold all that is peculiar to that tumour.",
              name, 100 * largestShare));
    }
    double cosine = likeness.map(Likeness::cosine).orElse(Double.NaN);
    if (!isNew && 1 - cosine > FAR * cosineError) {
      warnings.add(
          Text.format(
              "%s has moved to a cosine of %.3f from the catalogue's, much further than its prior allows. It may have absorbed another process; compare the two in its picture.",
              name, cosine));
    } else if (isNew && cosine >= MIXTURE_COSINE) {
      warnings.add(
          Text.format(
              "%s has a cosine of %.3f to %s, and may be no new process. If the catalogue is rough for these tumours, raise --cosine-error.",
              name, cosine, likeness.orElseThrow()));
    }
    if (!(rhat() <= LARGEST_RHAT)) {
      warnings.add(
          Text.format(
              "%s has an R-hat of %.2f, so its intervals may be too narrow. It can probably trade mutations with another signature.",
              name, rhat()));
    }
    return warnings;
  }
}
