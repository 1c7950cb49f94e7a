package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.exposures.Cohort;
import dev.maxdens.exposures.CohortPrior;
import dev.maxdens.exposures.PriorLearning;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code fit} for a prior that a cohort has taught. */
final class PriorOptions {
  @Option(
      names = "--learn-prior",
      description =
          "Learn from the cohort how common and how large each signature is, and fit each sample under that prior.")
  boolean learn;

  @Option(
      names = "--learn-only",
      description = "Learn that prior, write it to the folder's prior.csv, and fit nothing yet.")
  boolean learnOnly;

  @Option(
      names = "--prior-table",
      paramLabel = "FILE",
      description = "Fit under the prior.csv of an earlier fit, edited or not.")
  @Nullable Path table;

  /** Refuses more than one source of the prior; a {@code shape} is that of --prior. */
  void check(@Nullable Double shape) {
    if (Stream.of(learn || learnOnly, table != null, shape != null).filter(given -> given).count()
        > 1) {
      throw new BadInputException("give only one of --prior, --learn-prior and --prior-table");
    }
  }

  /** Returns {@code cohort} under the prior that the flags ask for, if any. */
  Cohort applyTo(Cohort cohort, Cohort.Inputs inputs, int threads, BaseCommand command) {
    if (table != null) {
      CohortPrior prior = CohortPrior.read(table, inputs.signatures().names());
      prior.warning(inputs.counts().select(inputs.wanted())).ifPresent(command::warn);
      return cohort.under(prior);
    }
    return learn || learnOnly
        ? cohort.under(
            cohort.storedPrior().orElseGet(() -> learn(cohort.learning(), threads, command)))
        : cohort;
  }

  private static CohortPrior learn(PriorLearning learning, int threads, BaseCommand command) {
    try (ProgressLine progress = command.progress("learn", learning.steps())) {
      return learning.run(threads, progress::step);
    }
  }
}
