package dev.maxdens.models.net;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.support.Seeds;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** The sampler under test; or, to test the net itself, one that is known to be wrong or right. */
enum Subject {
  SAMPLER,

  /** The sampler, with the Jacobian of the log dropped from the first positive block, if any. */
  DROPPED_JACOBIAN,

  /** Exact draws of a model without data, each kept for five steps on average, as by a chain. */
  EXACT;

  private static final int BRIEF_WARM_UP = 200;
  private static final int BRIEF_DRAWS = 200;
  static final String BRIEFLY =
      ".chains(1).warmUp(%d).draws(%d)".formatted(BRIEF_WARM_UP, BRIEF_DRAWS);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  static Optional<Declaration> firstPositive(RandomModel model) {
    return model.blocks().stream().filter(d -> d.kind() == Kind.POSITIVE).findFirst();
  }

  /** Makes one brief chain, or else a run with the default settings. */
  Fit fit(RandomModel model, int number, boolean brief) {
    Replicate replicate = Replicate.of(this == EXACT ? model.withoutData() : model, number);
    Built built = new Built(replicate);
    long seed = seed(model, number);
    if (this == EXACT) {
      Draws draws = built.model.drawPrior(brief ? BRIEF_DRAWS : 4000, seed);
      return Fit.of(replicate, sticky(draws, seed), List.of());
    } else if (this == DROPPED_JACOBIAN) {
      firstPositive(model).ifPresent(d -> built.model.term(v -> -built.state(v).log(d, 0)));
    }
    Sampler sampler = built.model.sampler().threads(1).seed(seed);
    if (brief) {
      sampler = sampler.chains(1).warmUp(BRIEF_WARM_UP).draws(BRIEF_DRAWS);
    }
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    Run run = sampler.cancelWhen(() -> System.nanoTime() > deadline).run();
    if (run.outcome() == Run.Outcome.CANCELLED) {
      throw new IllegalStateException("the run did not end in " + PATIENCE.toSeconds() + " s");
    }
    return Fit.of(replicate, run.draws(), run.warnings());
  }

  static long seed(RandomModel model, int replicate) {
    return 1000 * model.seed() + replicate;
  }

  private static Draws sticky(Draws draws, long seed) {
    UniformRandomProvider random = Seeds.generator(seed, "sticky", 0);
    double[][][] stored =
        draws.variables().stream().map(x -> draws.stored(x.name())).toArray(double[][][]::new);
    for (int t = 1; t < draws.length(); t++) {
      if (random.nextInt(5) > 0) {
        for (double[][] variable : stored) {
          variable[0][t] = variable[0][t - 1];
        }
      }
    }
    return Draws.of(draws.variables(), stored);
  }
}
