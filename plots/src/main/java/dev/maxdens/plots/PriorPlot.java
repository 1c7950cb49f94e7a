package dev.maxdens.plots;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Transform;
import dev.maxdens.core.support.Text;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Shows a Beta prior beside its rival of the same concentration whose mean is at the location. */
public final class PriorPlot {
  private static final int POINTS = 600;

  private PriorPlot() {}

  /** Writes the distribution functions and densities of both, on a logit axis, as PNG. */
  public static void write(Beta prior, Probability location, Path file) throws IOException {
    double concentration = prior.a() + prior.b();
    Beta rival =
        Beta.of(
            Math.max(1e-300, concentration * location.value()),
            Math.max(1e-300, concentration * location.complement().value()));
    double low = Math.min(prior.quantile(0.002).logit(), location.logit());
    double high = Math.max(prior.quantile(0.998).logit(), location.logit());
    double margin = 0.1 * (high - low);
    double[] logits =
        IntStream.rangeClosed(0, POINTS)
            .mapToDouble(i -> low - margin + (high - low + 2 * margin) * i / POINTS)
            .toArray();

    Figure figure =
        new Figure("A prior at " + location + " and its mean-centred rival", 2, 470, 330)
            .note(
                Text.format(
                    "Both have concentration %s. The prior has %.1f%% of its mass below the location (dotted), and the rival %.1f%%.",
                    Text.number(concentration),
                    100 * prior.cdf(location),
                    100 * rival.cdf(location)));
    Axis axis =
        Axis.of("probability (logit scale)", Transform.LOGIT).range(low - margin, high + margin);
    Panel cdf =
        figure
            .panel("Distribution function", axis, Axis.linear("mass below").range(-0.02, 1.02))
            .mark(location.logit());
    Panel density =
        figure
            .panel("Density", axis, Axis.linear("density of the logit").fromZero())
            .mark(location.logit());
    BiConsumer<Beta, Ink> draw =
        (beta, ink) -> {
          List<Probability> points = Arrays.stream(logits).mapToObj(Probability::ofLogit).toList();
          cdf.line(ink, logits, points.stream().mapToDouble(beta::cdf).toArray());
          density.line(
              ink,
              logits,
              points.stream()
                  .mapToDouble(x -> Math.exp(beta.logDensity(x) + x.log() + x.logComplement()))
                  .toArray());
        };
    draw.accept(prior, figure.key("prior: " + prior, Ink.of(0)));
    draw.accept(rival, figure.key("mean-centred: " + rival, Ink.of(1).dashed(1)));
    figure.write(file);
  }
}
