package dev.maxdens.core.tempering;

import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the ladders of a run, one a chain, have found since warm-up. Not API. */
public record LadderReport(List<Traffic> traffic, List<SteppingStones> stones) {
  private static final int LEAST_TRIPS = 10;

  /**
   * Returns the mean of the chains' estimates. If some chain never drew a possible state from the
   * reference, it is the log of the mean of their evidences.
   */
  public double logEvidence() {
    double[] logs = stones.stream().mapToDouble(SteppingStones::logRatio).toArray();
    return missedSupport()
        ? Logs.sum(logs) - Math.log(logs.length)
        : Arrays.stream(logs).sum() / logs.length;
  }

  private boolean missedSupport() {
    return stones.stream().anyMatch(chain -> chain.logRatio() == Double.NEGATIVE_INFINITY);
  }

  /** Returns its error by the chains' own reckoning, or by their scatter if that is larger. */
  public double logEvidenceError() {
    int chains = stones.size();
    double mean = logEvidence();
    if (missedSupport()) {
      // Each chain that found any counts as one draw, with its share of the evidence.
      return Math.sqrt(
              stones.stream().mapToDouble(chain -> Math.exp(2 * (chain.logRatio() - mean))).sum())
          / chains;
    }
    double within = stones.stream().mapToDouble(SteppingStones::variance).sum() / chains;
    double squares =
        stones.stream().mapToDouble(chain -> Math.pow(chain.logRatio() - mean, 2)).sum();
    return Math.sqrt(Math.max(within, squares / Math.max(1, chains - 1)) / chains);
  }

  /** Returns a warning with advice, if some chain made too few round trips. */
  public Optional<String> warning() {
    if (missedSupport()) {
      return Optional.of(
          "In some chain no draw of the reference fell where the target is positive, so the evidence is rough, or -Infinity. Take more draws, or make the priors less vague.");
    }
    long fewest = traffic.stream().mapToLong(Traffic::trips).min().orElse(0);
    if (fewest >= LEAST_TRIPS) {
      return Optional.empty();
    }
    boolean blocked =
        traffic.stream()
            .flatMapToDouble(chain -> Arrays.stream(chain.swapRates()))
            .anyMatch(rate -> rate < 0.1);
    return Optional.of(
        "A chain made only "
            + fewest
            + " round trips between the reference and the target, which is too few to trust the weights of modes or the evidence. "
            + (blocked
                ? "Some rungs seldom swap: warm up for longer, and make the priors less vague."
                : "Take more draws or thin more, for at least " + LEAST_TRIPS + " trips a chain."));
  }

  @Override
  public String toString() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("chain", "rungs", "round trips", "least swap rate", "mean swap rate"));
    for (Traffic chain : traffic) {
      double[] rates = chain.swapRates();
      rows.add(
          List.of(
              Integer.toString(rows.size()),
              Integer.toString(rates.length + 1),
              Long.toString(chain.trips()),
              Text.format("%.3f", Arrays.stream(rates).min().orElseThrow()),
              Text.format("%.3f", Vectors.sum(rates) / rates.length)));
    }
    return Text.columns(rows, column -> false)
        + Text.format(
            "Log evidence: %.3f, with a Monte Carlo error of %s\n",
            logEvidence(), Text.number(logEvidenceError(), 2));
  }
}
