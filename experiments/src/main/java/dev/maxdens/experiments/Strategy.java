package dev.maxdens.experiments;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Proposals;
import dev.maxdens.proposals.Scale;
import dev.maxdens.proposals.probability.LogitWalk;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A contestant in the benchmark.
 *
 * @param name its name on the command line
 * @param label its name in plots
 * @param colour its place in the palette, which is the same in every plot
 */
public record Strategy(String name, String label, int colour, Kernel<Probability> kernel) {
  /** The name of the paper's method III, which is invalid by design. */
  public static final String INVALID = "mean-variance";

  /** The yardstick, which runs only when it is named. */
  private static final String WALK = "logit-walk";

  /** The paper's methods I to IV. */
  private static final List<String> PAPER =
      List.of("max-density-variance", "mean-concentration", INVALID, "mean-adaptive");

  private static final List<String> NUMERALS = List.of("I", "II", "III", "IV");
  private static final List<String> ALL =
      Stream.concat(
              PAPER.stream(),
              Stream.of(
                  "max-density-concentration",
                  "max-density-adaptive",
                  "median-variance",
                  "median-concentration",
                  "median-adaptive",
                  "auto"))
          .toList();
  private static final List<Integer> COLOURS = List.of(0, 1, 2, 4, 5, 6, 3, 7, 8, 9);

  /** Returns the strategies called {@code names}, in which "paper" and "all" stand for several. */
  public static List<Strategy> named(List<String> names, double variance, double concentration) {
    Map<String, Scale> scales =
        Map.of(
            "variance",
            Scale.variance(variance),
            "concentration",
            Scale.concentration(concentration),
            "adaptive",
            Scale.adaptiveVariance(variance));
    return names.stream()
        .flatMap(
            name ->
                (name.equals("paper") ? PAPER : name.equals("all") ? ALL : List.of(name)).stream())
        .distinct()
        .map(name -> of(name, scales))
        .toList();
  }

  private static Strategy of(String name, Map<String, Scale> scales) {
    if (name.equals(WALK)) {
      return new Strategy(name, name, COLOURS.size(), LogitWalk.kernel());
    }
    int index = ALL.indexOf(name);
    if (index < 0) {
      throw new BadInputException(
          "unknown method \""
              + name
              + "\"; use paper, all, auto, logit-walk, or {max-density,mean,median}-{variance,concentration,adaptive}");
    }
    String label =
        (index < NUMERALS.size() ? NUMERALS.get(index) + " " : "")
            + name
            + (name.equals(INVALID) ? " (invalid)" : "");
    Scale scale = scales.get(name.substring(name.lastIndexOf('-') + 1));
    if (scale == null) {
      return new Strategy(name, label, COLOURS.get(index), Proposals.auto());
    }
    if (name.equals(INVALID)) {
      Method.MEAN.beta(
          MhBenchmark.START, scale); // Refuses a variance with no proposal at the start.
    }
    return new Strategy(
        name,
        label,
        COLOURS.get(index),
        name.startsWith("mean")
            ? Proposals.mean(scale)
            : name.startsWith("median") ? Proposals.median(scale) : Proposals.maxDensity(scale));
  }
}
