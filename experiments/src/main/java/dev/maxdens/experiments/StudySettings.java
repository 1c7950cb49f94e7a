package dev.maxdens.experiments;

import dev.maxdens.core.support.Workers;
import dev.maxdens.formats.Catalogue;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What every study is given.
 *
 * @param signatures a catalogue, or null for a simulated one
 * @param progress to be called once for each of a study's {@link Study#steps}
 */
public record StudySettings(
    Path folder, long seed, int threads, @Nullable Catalogue signatures, Runnable progress) {
  Output output() {
    return new Output(folder);
  }

  /** Returns the results of tasks 0 to count − 1, each of which is a step. */
  <T> List<T> steps(int count, IntFunction<T> task) {
    return Workers.of(threads)
        .map(
            count,
            i -> {
              T result = task.apply(i);
              progress.run();
              return result;
            });
  }
}
