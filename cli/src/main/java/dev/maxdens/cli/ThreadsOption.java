package dev.maxdens.cli;

import dev.maxdens.core.support.Require;
import picocli.CommandLine.Option;

/** The {@code --threads} flag. */
final class ThreadsOption {
  @Option(
      names = "--threads",
      order = 91,
      paramLabel = "N",
      description = "Threads to use; results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int count() {
    return Require.atLeast("threads", threads, 1);
  }
}
