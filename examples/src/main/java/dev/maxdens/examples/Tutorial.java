package dev.maxdens.examples;

import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Diagnostics;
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

/**
 * From a made-up file of a side effect at eight clinics to a checked posterior and its pictures.
 */
public final class Tutorial {
  private Tutorial() {}

  /**
   * Takes the folder to write to, by default {@code results/tutorial}, and then perhaps the file to
   * read.
   */
  public static void main(String[] arguments) throws IOException {
    Path folder =
        Files.createDirectories(Path.of(arguments.length > 0 ? arguments[0] : "results/tutorial"));
    Path file = Path.of(arguments.length > 1 ? arguments[1] : "examples/data/clinics.csv");
    DataTable table = DataTable.read(file);
    int[] clinic = table.groups("clinic");
    double[] dose = table.numbers("dose");
    int[] patients = table.wholeNumbers("patients");
    int[] cases = table.wholeNumbers("cases");

    Model model = new Model();
    var mu = model.parameter("mu", normal(-3, 2));
    var sigma = model.parameter("sigma", halfNormal(1));
    var slope = model.parameter("slope", normal(0, 1));
    var level =
        model.each(
            "level", table.labels("clinic").size(), (j, v) -> normal(v.get(mu), v.get(sigma)));
    model.observe(
        "cases",
        cases,
        (i, v) -> binomialLogit(patients[i], v.get(level, clinic[i]) + v.get(slope) * dose[i]));

    Draws prior = model.replicate(model.drawPrior(1000, 1), 1000, 1);
    System.out.println(Diagnostics.quantile(prior, "cases[1]", 0.95));

    Run run = model.sampler().until(Summary.reaches(1000), 100_000).run();
    System.out.println(Summary.of(run.draws()));
    System.out.println(run);

    double[][][] levels = run.draws().array("level"); // By chain, iteration and clinic.
    double chance =
        Arrays.stream(levels)
            .flatMap(Arrays::stream)
            .mapToInt(at -> at[2] > at[6] ? 1 : 0)
            .average()
            .orElseThrow();
    System.out.println("The chance that clinic C is worse than clinic G: " + chance);

    Plot.writeAll(run.draws().select("level"), folder);
    PairPlot.write(run.draws(), folder.resolve("pairs.png"), "mu", "sigma", "slope");

    Draws replicates = model.replicate(run.draws(), 500, 1);
    ReplicatePlot.write(replicates, "cases", cases, folder.resolve("check.png"));

    Draws forLoo = model.recordLogLikelihood().sampler().run().draws();
    DrawWriter.of(DrawWriter.Format.TIDY).write(forLoo, folder.resolve("draws.csv"));
  }
}
