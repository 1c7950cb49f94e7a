package dev.maxdens.exposures;

import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Channels;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import dev.maxdens.plots.figure.Spectrum;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The two pictures of one sample. */
final class SamplePlots {
  private static final int MOST_SIGNATURES = 25;

  private SamplePlots() {}

  static void write(
      String sample,
      SampleFit fit,
      double[] counts,
      Catalogue signatures,
      Meaning meaning,
      Path folder)
      throws IOException {
    double mutations = Arrays.stream(counts).sum();
    String caution = fit.converged() ? "" : " Not converged: do not trust these estimates.";
    exposures(
            sample, fit, signatures, meaning, Text.format("%,.0f mutations.", mutations) + caution)
        .write(folder.resolve("exposures.png"));

    double[] fitted = fit.fitted(signatures, mutations);
    Figure figure =
        new Figure("Spectrum of " + sample, 1, Spectrum.WIDTH, 240)
            .note(
                Text.format("Cosine similarity %.4f.", Vectors.cosineSimilarity(counts, fitted))
                    + caution);
    List<String> channels = Channels.standard(signatures.channels());
    Axis height = Axis.linear("mutations").fromZero();
    Spectrum.draw(figure, "Observed", channels, counts, height);
    Spectrum.draw(figure, "Fitted", channels, fitted, height);
    Spectrum.draw(
        figure,
        "Observed minus fitted",
        channels,
        Vectors.plus(counts, -1, fitted),
        Axis.linear("mutations"));
    figure.write(folder.resolve("spectrum.png"));
  }

  private static Figure exposures(
      String sample, SampleFit fit, Catalogue signatures, Meaning meaning, String note) {
    int size = signatures.names().size();
    List<Integer> shown =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -fit.exposure(k).mean()))
            .limit(MOST_SIGNATURES)
            .toList();
    Figure figure =
        new Figure("Exposures of " + sample, 1, 640, 100 + 20 * shown.size())
            .note(
                "Posterior mean and 90% interval"
                    + (shown.size() < size
                        ? ", for the largest " + shown.size() + " of " + size + " signatures. "
                        : ". ")
                    + note);
    Panel panel =
        figure
            .panel(
                "",
                Axis.linear(meaning.axis),
                Axis.categories("", shown.stream().map(signatures.names()::get).toList()))
            .mark(0);
    for (int row = 0; row < shown.size(); row++) {
      VariableSummary exposure = fit.exposure(shown.get(row));
      panel.span(Ink.of(0), 3, exposure.q5(), exposure.q95(), row);
      panel.points(Ink.BLACK, new double[] {exposure.mean()}, new double[] {row});
    }
    return figure;
  }
}
