package dev.maxdens.experiments;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Axis;
import dev.maxdens.plots.figure.Figure;
import dev.maxdens.plots.figure.Panel;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** How far draws fall from the location on the logit scale, for Betas and for Dirichlets. */
final class LogitDistanceStudy implements Study {
  private static final int DRAWS = 400_000;
  private static final int BINS = 80;
  private static final List<Method> DIRICHLET_METHODS = List.of(Method.MAX_DENSITY, Method.MEAN);

  @Override
  public int steps() {
    return 2 * DIRICHLET_METHODS.size();
  }

  @Override
  public void run(StudySettings settings) throws IOException {
    betas(settings.output());
    Table table = Table.of("components", "method", "distance", "density");
    Table medians = Table.of("components", "method", "median_distance");
    Figure figure =
        new Figure("Distance of Dirichlet draws from the location", 2, 470, 320)
            .note(
                Text.format(
                    "Y = Σ |logit Xᵢ − logit cᵢ| at concentration 1, from %,d draws each.", DRAWS));
    dirichlet(
        "c = (0.01, 0.1, 0.2, 0.3, 0.39)",
        Simplex.of(0.01, 0.1, 0.2, 0.3, 0.39),
        200,
        settings,
        table,
        medians,
        figure);
    dirichlet(
        "c ∝ (1, 2, …, 30)",
        Simplex.ofLogs(Grids.logs(Grids.linear(1, 30, 30))),
        4000,
        settings,
        table,
        medians,
        figure);
    settings.output().write("logit-distance-dirichlet", table, figure);
    settings.output().write("logit-distance-dirichlet-medians", medians);
  }

  /** The density of |logit X − logit c| at y: that of logit X on either side, formed in logs. */
  static double density(Beta beta, Probability c, double y) {
    return DoubleStream.of(c.logit() - y, c.logit() + y)
        .mapToObj(Probability::ofLogit)
        .mapToDouble(x -> Math.exp(beta.logDensity(x) + x.log() + x.logComplement()))
        .sum();
  }

  private static void betas(Output output) throws IOException {
    Table table = Table.of("location", "concentration", "method", "distance", "density");
    Figure figure =
        new Figure("Distance of Beta draws from the location", 3, 350, 250)
            .note("The exact density of Y = |logit X − logit c|. More mass near 0 is better.");
    for (double c : new double[] {0.2, 0.001}) {
      for (double alpha : new double[] {10, 1, 0.1}) {
        double limit = alpha == 0.1 ? 80 : alpha == 10 && c == 0.2 ? 4 : 20;
        double[] distances = Grids.linear(0, limit, 301);
        Panel panel =
            figure.panel(
                "c = " + Text.number(c) + ", α = " + Text.number(alpha),
                Axis.linear("distance Y").range(0, limit),
                Axis.linear("density").fromZero());
        for (Method method : Method.values()) {
          Beta beta = method.beta(Probability.of(c), Scale.concentration(alpha));
          double[] density = Grids.map(distances, y -> density(beta, Probability.of(c), y));
          IntStream.range(0, density.length)
              .forEach(p -> table.add(c, alpha, method.toString(), distances[p], density[p]));
          panel.line(
              figure.key(
                  method.toString(), Output.ink(method).dashed(method == Method.MEDIAN ? 1 : 0)),
              distances,
              density);
        }
      }
    }
    output.write("logit-distance-beta", table, figure);
  }

  private static void dirichlet(
      String title,
      Simplex c,
      double limit,
      StudySettings settings,
      Table table,
      Table medians,
      Figure figure) {
    List<double[]> distances =
        settings.steps(
            DIRICHLET_METHODS.size(),
            m -> {
              Dirichlet dirichlet = DIRICHLET_METHODS.get(m).dirichlet(c, Scale.concentration(1));
              UniformRandomProvider random = Seeds.generator(settings.seed(), title, m);
              double[] centre = logits(c);
              return DoubleStream.generate(
                      () -> {
                        double[] draw = logits(dirichlet.sample(random));
                        return IntStream.range(0, draw.length)
                            .mapToDouble(i -> Math.abs(draw[i] - centre[i]))
                            .sum();
                      })
                  .limit(DRAWS)
                  .toArray();
            });
    Panel panel =
        figure.panel(
            title, Axis.linear("distance Y").range(0, limit), Axis.linear("density").fromZero());
    double width = limit / BINS;
    double[] middles = Grids.linear(width / 2, limit - width / 2, BINS);
    for (int m = 0; m < distances.size(); m++) {
      Method method = DIRICHLET_METHODS.get(m);
      double[] density =
          Grids.map(
              Panel.binCounts(distances.get(m), 0, limit, BINS), count -> count / (DRAWS * width));
      IntStream.range(0, BINS)
          .forEach(bin -> table.add(c.size(), method.toString(), middles[bin], density[bin]));
      medians.add(c.size(), method.toString(), Grids.quantile(distances.get(m), 0.5));
      panel.line(figure.key(method.toString(), Output.ink(method)), middles, density);
    }
  }

  /** The largest component's complement is summed from the others, as it may round to 0. */
  private static double[] logits(Simplex x) {
    double[] logs = x.logs();
    return Grids.map(
        logs,
        log ->
            log
                - (log < -0.5
                    ? Logs.complement(log)
                    : Arrays.stream(logs)
                        .filter(other -> other != log)
                        .reduce(Double.NEGATIVE_INFINITY, Logs::sum)));
  }
}
