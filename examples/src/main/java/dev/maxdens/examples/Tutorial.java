package dev.maxdens.examples;

import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.logitNormal;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Diagnostics;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.models.Model;
import dev.maxdens.plots.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * From made-up counts of a side effect at eight clinics to a checked posterior and its pictures.
 */
public final class Tutorial {
  private Tutorial() {}

  /** Takes the folder to write to; by default {@code results/tutorial}. */
  public static void main(String[] arguments) throws IOException {
    Path folder =
        Files.createDirectories(Path.of(arguments.length > 0 ? arguments[0] : "results/tutorial"));

    int[] patients = {120, 45, 310, 80, 22, 150, 260, 64};
    int[] cases = {3, 0, 21, 2, 0, 4, 5, 6};

    Model model = new Model();
    var mu = model.parameter("mu", normal(-3, 2));
    var sigma = model.parameter("sigma", halfNormal(1));
    var risk = model.each("risk", 8, (i, v) -> logitNormal(v.get(mu), v.get(sigma)));
    model.observe("cases", cases, (i, v) -> binomial(patients[i], v.get(risk, i)));

    Draws prior = model.drawPrior(1000, 1);
    System.out.println(Diagnostics.quantile(prior, "risk[1]", 0.95));

    Run run = model.sampler().until(Summary.reaches(1000), 100_000).run();
    System.out.println(Summary.of(run.draws()));
    System.out.println(run);

    double[][][] risks = run.draws().array("risk"); // By chain, iteration and clinic.
    double chance =
        Arrays.stream(risks)
            .flatMap(Arrays::stream)
            .mapToInt(r -> r[2] > r[6] ? 1 : 0)
            .average()
            .orElseThrow();
    System.out.println("The chance that clinic 3 is worse than clinic 7: " + chance);
    Plot.writeAll(run.draws().select("risk"), folder);

    Draws forLoo = model.recordLogLikelihood().sampler().run().draws();
    DrawWriter.of(DrawWriter.Format.TIDY).write(forLoo, folder.resolve("draws.csv"));
  }
}
