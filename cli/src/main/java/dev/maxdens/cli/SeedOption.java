package dev.maxdens.cli;

import picocli.CommandLine.Option;

/** The {@code --seed} flag. */
final class SeedOption {
  @Option(names = "--seed", order = 90, paramLabel = "N", description = "The random seed.")
  long value = 1;
}
