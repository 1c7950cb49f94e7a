package dev.maxdens.core;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Tally;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a checkpoint of format version 1 has in place of a {@link TunedMove}. It stored the tuning
 * of release 1.0.0 with no length, so this knows just enough of that to pass over it.
 */
final class VersionOne {
  private VersionOne() {}

  /** Returns the setting that named the kernels. */
  static String setting(List<KernelName> kernels) {
    return "moves " + moves(kernels);
  }

  /** Passes over a chain's tuning, and returns its counts. */
  static List<Tally> readCounts(List<KernelName> kernels, Archive archive) {
    kernels.forEach(kernel -> skipTuning(kernel, archive));
    List<Tally> tallies =
        moves(kernels).stream()
            .map(name -> name.endsWith("auto wide") ? Tally.exploratory(name) : new Tally(name))
            .toList();
    tallies.forEach(tally -> tally.exchange(archive));
    return tallies;
  }

  private static List<String> moves(List<KernelName> kernels) {
    return kernels.stream().flatMap(kernel -> endings(kernel).map(end -> kernel + end)).toList();
  }

  private static Stream<String> endings(KernelName kernel) {
    if (kernel.tunedSize() == 0 || isWalk(kernel)) {
      return Stream.of("");
    }
    return kernel.tunedSize() == 1
        ? Stream.of(" local", " fitted", " wide")
        : Stream.of(" splits", " transfers", " wide");
  }

  private static void skipTuning(KernelName kernel, Archive archive) {
    long k = kernel.tunedSize();
    if (k == 0) {
      return;
    }
    if (isWalk(kernel)) {
      skip(2 * k * k + 2 * k + 2, archive);
    } else if (k == 1) {
      skip(2, archive);
      int betas = archive.exchange(0);
      skip(3L * betas + 1, archive);
      boolean inWarmUp = archive.exchange(false);
      skip(inWarmUp ? 4096 + 4 : 0, archive);
    } else {
      long schedule = (4 + 64 + 1) * k;
      long scales = 2 * k * k + 2 * k;
      skip(schedule + 3 * k + 2 * scales + 1, archive);
      boolean inWarmUp = archive.exchange(false);
      skip(inWarmUp ? k * k + 4 * k + 1 : 0, archive);
    }
  }

  private static boolean isWalk(KernelName kernel) {
    return kernel.name().equals(KernelName.walk(1).name());
  }

  /** Every number took eight bytes. */
  private static void skip(long numbers, Archive archive) {
    for (long n = 0; n < numbers; n++) {
      archive.exchange(0L);
    }
  }
}
