package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.exposures.Opportunities;
import dev.maxdens.formats.Catalogue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that {@code fit} and {@code extract} share. */
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class CohortOptions {
  @Option(
      names = "--counts",
      required = true,
      paramLabel = "FILE",
      description = "Each sample's mutation counts.")
  Path countFile;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results.")
  Path out;

  @Option(
      names = "--use",
      parameterConsumer = NameList.class,
      paramLabel = "NAME,...",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Only these signatures.")
  List<String> use = new ArrayList<>();

  @Option(
      names = "--exclude",
      parameterConsumer = NameList.class,
      paramLabel = "NAME,...",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Not these signatures.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--opportunities",
      paramLabel = "FILE",
      description = "A relative weight for each channel, for an exome, a panel or another species.")
  @Nullable Path opportunityFile;

  @Option(
      names = "--samples",
      parameterConsumer = NameList.class,
      paramLabel = "NAME,...",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Only these samples.")
  List<String> samples = new ArrayList<>();

  @Option(names = "--no-plots", description = "Draw nothing.")
  boolean noPlots;

  /** A name may be excluded that --use has left out already, but must be in the file. */
  Catalogue chosenFrom(Catalogue all) {
    Catalogue used = BaseCommand.select(all, "--use", use);
    if (exclude.isEmpty()) {
      return used;
    }
    List<String> excluded = BaseCommand.select(all, "--exclude", exclude).names();
    List<String> kept = used.names().stream().filter(name -> !excluded.contains(name)).toList();
    if (kept.isEmpty()) {
      throw new BadInputException("--exclude leaves no signature to fit");
    }
    return used.select(kept);
  }

  /** Reads the weights of the channels of {@code like}, if any were given. */
  Optional<Opportunities> readOpportunities(Catalogue like, BaseCommand command) {
    Optional<Opportunities> opportunities =
        Optional.ofNullable(opportunityFile).map(file -> Opportunities.read(file, like));
    opportunities.ifPresent(read -> read.weights().notes().forEach(command::note));
    opportunities.flatMap(Opportunities::warning).ifPresent(command::warn);
    return opportunities;
  }
}
