package dev.maxdens.cli;

import dev.maxdens.experiments.SimulatedCatalogue;
import dev.maxdens.experiments.Simulation;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code maxdens simulate}. */
@Command(
    name = "simulate",
    description = "Draw signatures around a catalogue, and counts with known exposures.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class SimulateCommand extends BaseCommand {
  @Option(
      names = "--signatures",
      paramLabel = "FILE",
      description = "The catalogue. Default: a simulated one.")
  @Nullable Path signatureFile;

  @Option(
      names = "--cosine-error",
      required = true,
      paramLabel = "K",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "The paper's kappa or, with --calibrate, the mean error from each signature.")
  double cosineError;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  Path out;

  @Option(
      names = "--calibrate",
      description = "Solve for the kappa that gives each signature the error asked for.")
  boolean calibrate;

  @Option(
      names = "--use",
      parameterConsumer = NameList.class,
      paramLabel = "NAME,...",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Only these signatures.")
  List<String> use = new ArrayList<>();

  @Option(
      names = "--sample-count",
      paramLabel = "N",
      description = "Also draw counts for so many samples.")
  int samples;

  @Option(names = "--mutations", paramLabel = "N", description = "Mutations in each sample.")
  int mutations = 5000;

  @Option(
      names = "--prior",
      paramLabel = "A",
      description = "The shape of the Dirichlet that true exposures come from.")
  double prior = 0.1;

  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() throws IOException {
    Catalogue catalogue =
        signatureFile != null
            ? readSignatures(signatureFile, use)
            : select(SimulatedCatalogue.of(seed.value), "--use", use);
    Simulation simulation =
        new Simulation(catalogue, cosineError, calibrate, samples, mutations, prior, seed.value);
    Simulation.claim(out);
    Table errors;
    try (ProgressLine progress = progress("simulate", catalogue.names().size())) {
      errors = simulation.run(out, threads.count(), progress::step);
    }
    print(errors, 4);
    if (signatureFile == null) {
      note("No --signatures given, so the catalogue itself is simulated.");
    }
    if (!calibrate) {
      note(
          "mean_cosine_error is measured from the signature itself, so it differs from kappa; --calibrate makes it match.");
    }
    note(
        "Wrote signatures.csv"
            + (samples > 0 ? ", counts.csv, true_exposures.csv" : "")
            + " and errors.csv to "
            + out
            + ".");
  }
}
