package dev.maxdens.exposures;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Folders;
import dev.maxdens.plots.figure.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Result folders that were fitted apart, as the shards of one cohort. */
public final class Join {
  private final FolderSettings settings;
  private final Roster roster;
  private final List<ResultFolder> parts = new ArrayList<>();

  /** Checks that {@code folders} have the same settings and inputs. */
  public Join(List<Path> folders) {
    settings = settingsOf(folders.get(0));
    roster = Roster.read(folders.get(0));
    for (Path folder : folders) {
      settingsOf(folder)
          .require(
              settings.values(),
              ", unlike " + folders.get(0) + "; only the shards of one fit can be joined");
      roster.alsoWant(Roster.read(folder));
      parts.add(new ResultFolder(folder, roster));
    }
  }

  private static FolderSettings settingsOf(Path folder) {
    FolderSettings settings =
        FolderSettings.read(folder)
            .orElseThrow(
                () ->
                    new BadInputException(
                        folder + " is not a result folder: it has no " + FolderSettings.FILE));
    if (!Files.exists(folder.resolve(Roster.FILE))) {
      throw new BadInputException(
          folder
              + " does not list its cohort, as format version 1 did not; repeat its fit with --resume, which adds the list and keeps every result");
    }
    return settings;
  }

  /** Returns the samples that were asked for, and that no folder has finished. */
  public List<String> missing() {
    return roster.samples().stream()
        .filter(sample -> roster.isWanted(sample) && source(sample).isEmpty())
        .toList();
  }

  /** Returns a warning if the cohort's plot cannot show the names of its samples. */
  public Optional<String> fontWarning() {
    return settings.plots()
        ? Figure.fontWarning(roster.samples().stream().filter(roster::isWanted).toList())
        : Optional.empty();
  }

  /** Returns what the folders call an exposure. */
  public Meaning meaning() {
    return settings.meaning();
  }

  private Optional<ResultFolder> source(String sample) {
    return parts.stream().filter(part -> part.isFinished(sample)).findFirst();
  }

  /**
   * Makes {@code out} the folder that one job would have, and returns the status of each sample.
   */
  public List<SampleStatus> into(Path out) throws IOException {
    if (settings.plots()) {
      Figure.requireFont();
    }
    Optional<CohortPrior> prior = settings.prior();
    ResultFolder whole = new ResultFolder(Folders.writable(out), roster);
    FolderLock.exclusively(
        out,
        () -> {
          whole.claim(settings.values(), prior);
          for (String sample : roster.samples()) {
            Optional<ResultFolder> source = source(sample);
            if (source.isPresent() && !whole.isFinished(sample)) {
              whole.copy(sample, source.get());
            }
          }
          whole.summarise(settings.plots(), settings.meaning());
        });
    return roster.samples().stream().filter(whole::isFinished).map(whole::status).toList();
  }
}
