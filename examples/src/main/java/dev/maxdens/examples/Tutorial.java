package dev.maxdens.examples;

import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.fixed;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.diagnostics.Loo;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.formats.DataTable;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.models.Model;
import dev.maxdens.plots.PairPlot;
import dev.maxdens.plots.Plot;
import dev.maxdens.plots.ReplicatePlot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/**
 * From a made-up file of a side effect at eight clinics to a checked, compared, predicting model.
 */
public final class Tutorial {
  private Tutorial() {}

  static Model model(DataTable table, int[] cases, Continuous slopePrior) {
    int[] clinic = table.groups("clinic");
    double[] dose = table.numbers("dose");
    int[] patients = table.wholeNumbers("patients");

    Model model = new Model();
    var mu = model.parameter("mu", normal(-3, 2));
    var sigma = model.parameter("sigma", halfNormal(1));
    var slope = model.parameter("slope", slopePrior);
    var level =
        model.each("level", table.labels("clinic"), (j, v) -> normal(v.get(mu), v.get(sigma)));
    return model.observe(
        "cases",
        cases,
        (i, v) -> binomialLogit(patients[i], v.get(level, clinic[i]) + v.get(slope) * dose[i]));
  }

  /**
   * Takes the folder to write to, by default {@code results/tutorial}, and then perhaps the file to
   * read, beside which is {@code planned.csv}.
   */
  public static void main(String[] arguments) throws IOException {
    Path folder =
        Files.createDirectories(Path.of(arguments.length > 0 ? arguments[0] : "results/tutorial"));
    Path file = Path.of(arguments.length > 1 ? arguments[1] : "examples/data/clinics.csv");
    DataTable table = DataTable.read(file);
    int[] cases = table.wholeNumbers("cases");
    Model model = model(table, cases, normal(0, 1));

    Draws prior = model.replicate(model.drawPrior(1000, 1), 1000, 1);
    System.out.println(Diagnostics.quantile(prior, "cases[1]", 0.95));

    Run run = model.sampler().until(Summary.reaches(1000), 100_000).run();
    Draws draws = run.draws();
    System.out.println(Summary.of(draws));
    System.out.println(run);

    double[][][] levels = draws.select("level[C]", "level[G]").array("level");
    double chance =
        Arrays.stream(levels)
            .flatMap(Arrays::stream)
            .mapToInt(at -> at[0] > at[1] ? 1 : 0)
            .average()
            .orElseThrow();
    System.out.println("The chance that clinic C is worse than clinic G: " + chance);

    Plot.writeOverview(draws, folder.resolve("overview.png"));
    Plot.INTERVALS.write(draws, folder.resolve("levels.png"), "level");
    PairPlot.write(draws, folder.resolve("pairs.png"), "mu", "sigma", "slope");

    Draws replicates = model.replicate(draws, 500, 1);
    ReplicatePlot.of(replicates, "cases").write(folder.resolve("check.png"));
    ReplicatePlot.of(replicates, "cases")
        .statistic("total", x -> Arrays.stream(x).sum())
        .by(table.groups("dose"), table.labels("dose"))
        .write(folder.resolve("doses.png"));

    Model noEffect = model(table, cases, fixed(0));
    Loo withDose = Loo.of(model.logLikelihood(draws));
    Loo without = Loo.of(noEffect.logLikelihood(noEffect.sampler().run().draws()));
    System.out.println(Loo.compare(Map.of("dose", withDose, "no effect", without)));

    DataTable planned = DataTable.read(file.resolveSibling("planned.csv"));
    Model next = model(planned, new int[planned.rows()], normal(0, 1));
    Draws predictions = next.predict(draws, 4000, 1);
    System.out.println(Summary.of(predictions));

    DrawWriter.of(DrawWriter.Format.TIDY).write(draws, folder.resolve("draws.csv"));
  }
}
