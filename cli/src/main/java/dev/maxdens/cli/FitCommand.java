package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.exposures.Cohort;
import dev.maxdens.exposures.CohortPrior;
import dev.maxdens.exposures.CountModel;
import dev.maxdens.exposures.FitSettings;
import dev.maxdens.exposures.Meaning;
import dev.maxdens.exposures.Opportunities;
import dev.maxdens.exposures.SampleStatus;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.DrawWriter;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code maxdens fit}. */
@Command(name = "fit", description = "Estimate each sample's signature exposures, with intervals.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class FitCommand extends BaseCommand {
  @Option(
      names = "--signatures",
      required = true,
      paramLabel = "FILE",
      description = "The known signatures.")
  Path signatureFile;

  @Mixin CohortOptions given = new CohortOptions();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description =
          "robust (negative binomial) or multinomial. Default: robust; with --prior, multinomial; in a started folder, its own.")
  @Nullable CountModel model;

  @Option(
      names = "--prior",
      paramLabel = "A",
      description =
          "The shape of the Dirichlet prior: 1 is flat, less is sparse. Default: 0.5 over the number of signatures if robust, else 0.1.")
  @Nullable Double prior;

  @Option(
      names = "--ess",
      paramLabel = "N",
      description = "The bulk and tail ESS that every exposure must reach.")
  int ess = 400;

  @Option(
      names = "--max-draws",
      paramLabel = "N",
      description =
          "The budget of draws a chain. Default: 20000, or 5 times the ESS if that is more.")
  @Nullable Integer maxDraws;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description = "Report the probability that an exposure exceeds this.")
  double threshold = 0.01;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Fit only every Nth sample, from the Ith; I counts from 1.")
  @Nullable String shard;

  @Option(names = "--resume", description = "Keep the samples already finished in the folder.")
  boolean resume;

  @Option(
      names = "--save-draws",
      paramLabel = "FORMAT",
      description = "Save the draws as tidy, cmdstan or tracer.")
  DrawWriter.@Nullable Format saveDraws;

  @Option(names = "--log-scale", description = "Save the logs of the draws.")
  boolean logScale;

  @Mixin PriorOptions learning = new PriorOptions();
  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() throws IOException {
    if (logScale && saveDraws == null) {
      throw new BadInputException("--log-scale needs --save-draws");
    }
    learning.check(prior);
    Path out = given.out;
    Catalogue signatures = given.chosenFrom(readSignatures(signatureFile, List.of()));
    FitSettings settings = settings(signatures.names().size());
    Catalogue counts = Catalogue.readCounts(given.countFile, signatures);
    counts.notes().forEach(this::note);
    Optional<Opportunities> opportunities = given.readOpportunities(signatures, this);
    List<String> wanted = select(counts, "--samples", given.samples).names();
    List<String> chosen = share(wanted);
    Cohort.Inputs inputs = new Cohort.Inputs(signatures, opportunities, counts, wanted);
    Cohort cohort =
        learning.applyTo(
            new Cohort(inputs, settings, threads.count(), out), inputs, threads.count(), this);
    List<String> pending = cohort.open(chosen, resume, shard != null);
    if (learning.learnOnly) {
      print(cohort.storedPrior().orElseThrow().table(), 4);
      note("Wrote " + out.resolve(CohortPrior.FILE) + ".");
      return;
    }
    if (!given.noPlots) {
      Figure.fontWarning(
              Stream.of(chosen, signatures.names(), signatures.channels())
                  .flatMap(List::stream)
                  .toList())
          .ifPresent(this::warn);
    }
    note(
        "Model: "
            + settings.model()
            + ". Signatures: "
            + signatures.names().size()
            + ". Channels: "
            + signatures.channels().size()
            + ". Samples to fit: "
            + pending.size()
            + (resume ? "; already finished: " + (chosen.size() - pending.size()) : "")
            + ".");
    try (ProgressLine progress = progress("fit", pending.size())) {
      cohort.fit(pending, progress::step);
    }
    if (!cohort.close() && shard != null) {
      warn(
          out
              + " has no file locks. If other shards share it, its tables may lack their samples: when all have ended, repeat one with --resume.");
    }
    report(this, chosen.stream().map(cohort::status).toList(), settings.meaning(), out);
  }

  /** Prints how each fit went. */
  static void report(BaseCommand command, List<SampleStatus> statuses, Meaning meaning, Path out)
      throws IOException {
    boolean dispersed = statuses.stream().anyMatch(status -> !Double.isNaN(status.dispersion()));
    command.print(SampleStatus.table(statuses, dispersed), 4);
    statuses.forEach(status -> status.warnings().forEach(command::warn));
    if (meaning == Meaning.WEIGHTS) {
      command.warn(
          out
              + " was begun by release 1.1.0, so all its exposures are the robust model's weights. Those can misstate a peaked signature's share of the mutations; for shares, fit into a new folder.");
    }
    command.note(
        "Wrote exposures.csv, samples.csv and tradeoffs.csv to "
            + out
            + ", with a folder for each sample.");
  }

  private FitSettings settings(int signatures) {
    CountModel chosen = model;
    if (chosen == null) {
      chosen =
          prior != null
              ? CountModel.MULTINOMIAL
              : Cohort.modelOf(given.out).orElse(CountModel.ROBUST);
    }
    return new FitSettings(
        chosen,
        Cohort.meaningOf(given.out),
        prior != null ? prior : chosen.defaultPrior(signatures),
        Optional.empty(),
        ess,
        maxDraws != null ? maxDraws : (int) Math.max(20_000, 5.0 * ess),
        threshold,
        seed.value,
        Optional.ofNullable(saveDraws),
        logScale,
        !given.noPlots);
  }

  /** Returns this shard's share of {@code names}. */
  private List<String> share(List<String> names) {
    if (shard == null) {
      return names;
    }
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(shard);
    int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
    if (index < 1 || index > count) {
      throw new BadInputException("--shard must be I/N with I from 1 to N, but is " + shard);
    }
    return IntStream.range(0, names.size())
        .filter(s -> s % count == index - 1)
        .mapToObj(names::get)
        .toList();
  }
}
