package dev.maxdens.cli;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Text;
import dev.maxdens.exposures.Join;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code maxdens join}. */
@Command(name = "join", description = "Join the result folders of shards that were fitted apart.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
final class JoinCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "DIR",
      description = "The shards' folders, which are left as they are.")
  List<Path> folders;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the whole cohort.")
  Path out;

  @Option(
      names = "--allow-missing",
      description = "Join what there is, even if samples are missing.")
  boolean allowMissing;

  @Override
  void run() throws IOException {
    Join join = new Join(folders);
    List<String> missing = join.missing();
    String lack = "no folder has the results of " + Text.some(missing);
    if (!missing.isEmpty() && !allowMissing) {
      throw new BadInputException(
          lack + "; name every shard, finish them with --resume, or add --allow-missing");
    }
    FitCommand.report(this, join.into(out), join.meaning(), out);
    join.fontWarning().ifPresent(this::warn);
    if (!missing.isEmpty()) {
      warn(lack + ".");
    }
  }
}
