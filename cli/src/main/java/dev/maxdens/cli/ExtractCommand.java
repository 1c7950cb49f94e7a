package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.AtomicFolder;
import dev.maxdens.exposures.extraction.Extraction;
import dev.maxdens.exposures.extraction.ExtractionResult;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code maxdens extract}. */
@Command(
    name = "extract",
    description = "Learn a cohort's signatures, with or without a catalogue.")
final class ExtractCommand extends BaseCommand {
  @Option(
      names = "--signatures",
      paramLabel = "FILE",
      description = "The known signatures, which are preferred to new ones. Default: none.")
  @Nullable Path signatureFile;

  @Mixin CohortOptions given = new CohortOptions();

  @Option(
      names = "--cosine-error",
      paramLabel = "E",
      description =
          "How far a known signature may be from the catalogue's: the mean of 1 minus their cosine.")
  double cosineError = 0.02;

  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() throws IOException {
    if (signatureFile == null && !(given.use.isEmpty() && given.exclude.isEmpty())) {
      throw new BadInputException("--use and --exclude need --signatures");
    }
    Optional<Catalogue> catalogue =
        Optional.ofNullable(signatureFile)
            .map(file -> given.chosenFrom(readSignatures(file, List.of())));
    Catalogue all =
        catalogue.isEmpty()
            ? Catalogue.readCounts(given.countFile)
            : Catalogue.readCounts(given.countFile, overAllChannels(catalogue.get()));
    all.notes().forEach(this::note);
    Catalogue counts = select(all, "--samples", given.samples);
    Extraction extraction =
        new Extraction(
            new Extraction.Inputs(
                counts, catalogue, given.readOpportunities(counts, this), cosineError, seed.value));
    int threadCount = threads.count();
    AtomicFolder folder = new AtomicFolder(given.out);
    if (!given.noPlots) {
      Figure.requireFont();
      List<String> known = catalogue.map(Catalogue::names).orElse(List.of());
      Figure.fontWarning(Stream.concat(known.stream(), counts.channels().stream()).toList())
          .ifPresent(this::warn);
    }
    note("Tumours: " + counts.names().size() + ". Channels: " + counts.channels().size() + ".");
    ExtractionResult result;
    try (ProgressLine progress = progress("extract", extraction.steps())) {
      result = extraction.run(threadCount, progress::step);
    }
    folder.write(draft -> result.write(draft, !given.noPlots));
    print(result.table(), 4);
    result.warnings().forEach(this::warn);
    note("Wrote signatures.csv, intervals.csv and summary.csv to " + given.out + ".");
  }

  /** Counts that no known signature can produce are no error here, since a new one can. */
  private static Catalogue overAllChannels(Catalogue catalogue) {
    double[] even = new double[catalogue.channels().size()];
    Arrays.fill(even, 1);
    return Catalogue.of(catalogue.channels(), List.of("even"), new double[][] {even});
  }
}
