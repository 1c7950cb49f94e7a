package dev.maxdens.examples;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.plots.Plot;
import dev.maxdens.proposals.SimplexMoves;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A simplex, run to convergence with checkpoints, and then plotted and saved. */
public final class LongRun {
  private LongRun() {}

  /** Writes into the folder named by the first argument, or else into results/long-run. */
  public static void main(String[] arguments) throws IOException {
    Path folder =
        Files.createDirectories(Path.of(arguments.length > 0 ? arguments[0] : "results/long-run"));
    Target<Simplex> target = x -> 999 * x.log(0) + 9 * x.log(1) - 0.995 * x.log(2);
    Run run =
        Sampler.of(target, SimplexMoves.auto(), Simplex.uniform(3))
            .dispersedStarts()
            .until(Summary.reaches(4000), 100_000)
            .checkpoint(folder.resolve("run.checkpoint"), Duration.ofMinutes(1))
            .run();
    System.out.println(run);
    Plot.writeAll(run.draws(), folder);
    DrawWriter.of(DrawWriter.Format.TIDY)
        .logScale()
        .write(run.draws(), folder.resolve("draws.csv"));

    Sampler sampler = Sampler.of(target, SimplexMoves.auto(), Simplex.uniform(3)).thin(10);
    DrawWriter.of(DrawWriter.Format.TRACER).stream(sampler::stream, folder.resolve("run.log"));
  }
}
