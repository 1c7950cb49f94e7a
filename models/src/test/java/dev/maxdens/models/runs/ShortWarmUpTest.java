package dev.maxdens.models.runs;

import static dev.maxdens.models.Families.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Exact;
import dev.maxdens.models.Model;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Warm-up ends early once a sweep is enough, as it is for these independent means. */
class ShortWarmUpTest {
  private static Sampler sampler() {
    Model model = new Model();
    var mean = model.each("mean", 40, normal(0, 1));
    model.observe("y", new double[40], (i, v) -> normal(v.get(mean, i) - 2, 1));
    return model.sampler().chains(2).draws(300);
  }

  @Test
  void itSavesWorkUnlessTheUserSetItsLength() {
    Run run = sampler().run();
    assertThat(run.draws().length()).isEqualTo(300);
    Exact.assertMean(Summary.of(run.draws().select("mean[1]")), "mean[1]", 1);
    assertThat(run.evaluations()).isLessThan(3 * sampler().warmUp(1000).run().evaluations() / 4);
  }

  @Test
  void aRunThatIsBrokenOffAroundTheCutGivesTheSameDraws(@TempDir Path folder) {
    AtomicLong done = new AtomicLong();
    Run run = null;
    for (long stop : new long[] {250, 260, 960, 1001, Long.MAX_VALUE}) {
      run =
          sampler()
              .checkpoint(folder.resolve("run"), Duration.ofDays(1))
              .onProgress(progress -> done.set(progress.steps()))
              .cancelWhen(() -> done.get() >= stop)
              .run();
    }
    assertThat(run.draws().stored("mean[1]"))
        .isDeepEqualTo(sampler().run().draws().stored("mean[1]"));
  }
}
