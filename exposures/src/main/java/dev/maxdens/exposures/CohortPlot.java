package dev.maxdens.exposures;

import dev.maxdens.core.support.Vectors;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Each sample's mean exposures as a stacked bar, a page at a time. */
final class CohortPlot {
  private static final int PAGE = 50;

  private CohortPlot() {}

  /** Writes cohort.png, cohort-2.png and so on, with the same colours on every page. */
  static void write(
      ResultFolder results, List<String> samples, List<String> signatures, Meaning meaning)
      throws IOException {
    double[] totals = new double[signatures.size()];
    samples.forEach(sample -> Vectors.add(totals, 1, results.meanExposures(sample)));
    List<Integer> coloured =
        IntStream.range(0, totals.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -totals[k]))
            .limit(Ink.COLOURS)
            .toList();
    for (int from = 0; from < samples.size(); from += PAGE) {
      List<String> page = samples.subList(from, Math.min(from + PAGE, samples.size()));
      Figure figure =
          new Figure("Exposures across the cohort", 1, 860, 100 + 20 * page.size())
              .note("Posterior means; each sample's own plot has the intervals.");
      Panel panel =
          figure.panel(
              "",
              Axis.linear(meaning.axis).range(0, 1),
              Axis.categories(
                  "", page.stream().map(sample -> label(sample, results.status(sample))).toList()));
      for (int row = 0; row < page.size(); row++) {
        double[] means = results.meanExposures(page.get(row));
        double left = 0;
        for (int rank = 0; rank < coloured.size(); rank++) {
          int k = coloured.get(rank);
          panel.bar(
              figure.blockKey(signatures.get(k), Ink.of(rank)),
              left,
              left + means[k],
              row - 0.4,
              row + 0.4);
          left += means[k];
        }
        if (coloured.size() < signatures.size()) {
          panel.bar(
              figure.blockKey("all others", new Ink(0xCCCCCC, 0)),
              left,
              Arrays.stream(means).sum(),
              row - 0.4,
              row + 0.4);
        }
      }
      figure.write(
          results
              .root()
              .resolve(from == 0 ? "cohort.png" : "cohort-" + (from / PAGE + 1) + ".png"));
    }
  }

  private static String label(String sample, SampleStatus status) {
    return status.status().equals("ok") ? sample : sample + " (" + status.status() + ")";
  }
}
