package dev.maxdens.experiments;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Transform;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.io.IOException;
import java.util.stream.IntStream;

/** Distribution functions and percentiles against the concentration, for each method. */
final class PercentileStudy implements Study {
  private static final double[] LOCATIONS = {0.2, 0.001};
  private static final double[] CONCENTRATIONS = {0.1, 1, 10, 100, 1000, 10_000};
  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

  @Override
  public int steps() {
    return Method.values().length;
  }

  @Override
  public void run(StudySettings settings) throws IOException {
    for (Method method : Method.values()) {
      distributionFunctions(method, settings.output());
      percentiles(method, settings.output());
      settings.progress().run();
    }
  }

  private static void distributionFunctions(Method method, Output output) throws IOException {
    Table table = Table.of("location", "concentration", "x", "cdf");
    Figure figure =
        new Figure(
                "Distribution functions of Betas placed by the " + method + " method", 2, 470, 320)
            .note("The dotted line is the location c.");
    for (double c : LOCATIONS) {
      double[] logits = Grids.linear(-reach(c), reach(0.2), 1000);
      Panel panel =
          figure.panel(
              "c = " + Text.number(c),
              logitAxis().range(-reach(c), reach(0.2)),
              Axis.linear("P(X ≤ x)").range(-0.02, 1.02));
      for (int i = 0; i < CONCENTRATIONS.length; i++) {
        double alpha = CONCENTRATIONS[i];
        Beta beta = method.beta(Probability.of(c), Scale.concentration(alpha));
        double[] cdf = Grids.map(logits, logit -> beta.cdf(Probability.ofLogit(logit)));
        IntStream.range(0, cdf.length)
            .forEach(p -> table.add(c, alpha, Transform.LOGIT.toValue(logits[p]), cdf[p]));
        panel.line(figure.key("α = " + Text.number(alpha), Ink.of(i)), logits, cdf);
      }
      panel.mark(Probability.of(c).logit());
    }
    output.write("cdf-" + method, table, figure);
  }

  private static void percentiles(Method method, Output output) throws IOException {
    Table table = Table.of("location", "concentration", "level", "quantile", "logit_quantile");
    Figure figure =
        new Figure("Percentiles of Betas placed by the " + method + " method", 2, 470, 320)
            .note(
                "The dotted line is the location c. Lines that leave a panel are nearer still to 0 or 1.");
    double[] alphas = Grids.geometric(0.1, 1e4, 201);
    for (double c : LOCATIONS) {
      Panel panel =
          figure.panel(
              "c = " + Text.number(c),
              Axis.log("concentration α").range(Math.log(0.1), Math.log(1e4)),
              logitAxis().range(-reach(c), reach(0.2)));
      for (int i = 0; i < LEVELS.length; i++) {
        double level = LEVELS[i];
        double[] logits =
            Grids.map(
                alphas,
                alpha ->
                    method
                        .beta(Probability.of(c), Scale.concentration(alpha))
                        .quantile(level)
                        .logit());
        IntStream.range(0, alphas.length)
            .forEach(
                p -> table.add(c, alphas[p], level, Transform.LOGIT.toValue(logits[p]), logits[p]));
        panel.line(
            figure.key(Math.round(100 * level) + "th percentile", Ink.of(i)),
            Grids.logs(alphas),
            logits);
      }
      panel.span(Ink.BLACK.dashed(2), 1, Math.log(0.1), Math.log(1e4), Probability.of(c).logit());
    }
    output.write("percentiles-" + method, table, figure);
  }

  /** The size of the logit down to which the panel of location c is drawn. */
  private static double reach(double c) {
    return Math.log(c < 0.01 ? 1e12 : 1e4) + 0.5;
  }

  private static Axis logitAxis() {
    return Axis.of("x (logit scale)", Transform.LOGIT);
  }
}
