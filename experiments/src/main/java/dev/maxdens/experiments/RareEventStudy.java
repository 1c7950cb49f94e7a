package dev.maxdens.experiments;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Ink;
import dev.maxdens.plots.figure.Panel;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The exact coverage of 95% highest-density intervals after 100 trials, under priors with α = 10.
 */
final class RareEventStudy implements Study {
  private static final int TRIALS = 100;
  private static final int POINTS = 421;
  private static final double FIXED_LOCATION = 0.001;
  private static final List<Method> METHODS = List.of(Method.MAX_DENSITY, Method.MEAN);

  /** Sums the binomial probabilities of the outcomes whose interval holds {@code theta}. */
  static double coverage(Method method, double location, double theta) {
    Beta prior = method.beta(Probability.of(location), Scale.concentration(10));
    double coverage = 0;
    for (int k = 0; k <= TRIALS; k++) {
      double chance =
          Math.exp(Beta.of(k + 1, TRIALS - k + 1).logDensity(Probability.of(theta))) / (TRIALS + 1);
      if (chance > 1e-12
          && prior.posterior(k, TRIALS).highestDensityInterval(0.95).contains(theta)) {
        coverage += chance;
      }
    }
    return coverage;
  }

  @Override
  public int steps() {
    return 2 * METHODS.size() * POINTS;
  }

  @Override
  public void run(StudySettings settings) throws IOException {
    Table table = Table.of("prior", "method", "location", "theta", "coverage");
    Figure figure =
        new Figure("Coverage of 95% highest-density intervals", 2, 470, 330)
            .note(
                "Exact, for 100 trials and a Beta prior of concentration 10 at the location c. The dashed line is 95%; the jumps come from the discrete data.");
    double[] thetas = Grids.map(Grids.geometric(1e-7, 1, POINTS), theta -> Math.min(theta, 0.99));
    for (boolean fixed : new boolean[] {true, false}) {
      IntToDoubleFunction location = p -> fixed ? FIXED_LOCATION : thetas[p];
      Panel panel =
          figure.panel(
              fixed ? "c = 0.001 (dotted)" : "c = θ₀",
              Axis.log("true probability θ₀").range(Math.log(1e-7), 0),
              Axis.linear("coverage").range(-0.02, 1.02));
      panel.span(Ink.GREY.dashed(1), 1, Math.log(1e-7), 0, 0.95);
      for (Method method : METHODS) {
        double[] coverage =
            settings
                .steps(POINTS, p -> coverage(method, location.applyAsDouble(p), thetas[p]))
                .stream()
                .mapToDouble(value -> value)
                .toArray();
        IntStream.range(0, POINTS)
            .forEach(
                p ->
                    table.add(
                        fixed ? "fixed" : "at-theta",
                        method.toString(),
                        location.applyAsDouble(p),
                        thetas[p],
                        coverage[p]));
        panel.line(
            figure.key(method.toString(), Output.ink(method)), 1.4f, Grids.logs(thetas), coverage);
      }
      if (fixed) {
        panel.mark(Math.log(FIXED_LOCATION));
      }
    }
    settings.output().write("coverage", table, figure);
  }
}
