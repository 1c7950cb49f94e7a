package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Folders;
import dev.maxdens.experiments.Study;
import dev.maxdens.experiments.StudySettings;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Table;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maxdens paper}. */
@Command(
    name = "paper",
    description = "Draw the paper's figures as PNG, each with its numbers as CSV.")
final class PaperCommand extends BaseCommand {
  @Parameters(
      paramLabel = "STUDY",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description =
          "percentiles, logit-distance, mh, tuning, rare-events or signatures. Default: all.")
  List<String> names = new ArrayList<>();

  @Option(names = "--out", paramLabel = "DIR", description = "The folder for the figures.")
  Path out = Path.of("results", "paper");

  @Option(
      names = "--signatures",
      paramLabel = "FILE",
      description = "A catalogue, such as COSMIC's. Default: a simulated one.")
  @Nullable Path signatureFile;

  @Mixin SeedOption seed = new SeedOption();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  void run() throws IOException {
    Map<String, Study> studies = Study.all();
    for (String name : names) {
      if (!studies.containsKey(name)) {
        throw new BadInputException(
            "unknown study \"" + name + "\"; choose from " + String.join(", ", studies.keySet()));
      }
    }
    studies.keySet().removeIf(name -> !names.isEmpty() && !names.contains(name));
    Catalogue signatures = signatureFile == null ? null : readSignatures(signatureFile, List.of());
    int threadCount = threads.count();
    Figure.requireFont();
    Folders.writable(out);
    Table times = Table.of("study", "seconds");
    for (Map.Entry<String, Study> study : studies.entrySet()) {
      long start = System.nanoTime();
      try (ProgressLine progress = progress(study.getKey(), study.getValue().steps())) {
        study
            .getValue()
            .run(new StudySettings(out, seed.value, threadCount, signatures, progress::step));
      }
      times.add(study.getKey(), (System.nanoTime() - start) / 1e9);
    }
    print(times, 3);
    note("Wrote the figures and their numbers to " + out + ".");
  }
}
