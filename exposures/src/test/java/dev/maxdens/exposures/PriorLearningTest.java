package dev.maxdens.exposures;

import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.formats.Catalogue;
import dev.maxdens.formats.table.Channels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A cohort with one signature in all tumours, one in half, one in the first, and one in none. */
@Tag("long")
class PriorLearningTest {
  private static final int SAMPLES = 30;
  private static final List<String> CHANNELS = Channels.SBS96.subList(0, 24);

  private static final double[][] CAUSED = new double[SAMPLES][];
  private static Catalogue signatures;
  private static Catalogue counts;
  private static CohortPrior prior;

  @BeforeAll
  static void learn() {
    UniformRandomProvider random = Seeds.generator(1, "cohort", 0);
    double[][] spectra =
        Stream.generate(() -> Dirichlet.symmetric(24, 0.5).sample(random).values())
            .limit(4)
            .toArray(double[][]::new);
    double[][] observed = new double[SAMPLES][];
    for (int s = 0; s < SAMPLES; s++) {
      CAUSED[s] =
          new double[] {
            logNormal(8, 0.4).sample(random),
            s % 2 * logNormal(6.5, 0.4).sample(random),
            s == 0 ? 400 : 0,
            0
          };
      double[] means = new double[24];
      for (int k = 0; k < 4; k++) {
        Vectors.add(means, CAUSED[s][k], spectra[k]);
      }
      observed[s] = Arrays.stream(means).map(mean -> poisson(mean).sample(random)).toArray();
    }
    signatures = Catalogue.of(CHANNELS, List.of("all", "half", "one", "none"), spectra);
    counts =
        Catalogue.of(
            CHANNELS, IntStream.range(0, SAMPLES).mapToObj(s -> "s" + s).toList(), observed);
    prior = new PriorLearning(signatures, counts, 1).run(2, () -> {});
  }

  @Test
  void findsHowCommonAndHowLargeEachIs() {
    for (int k = 0; k < 4; k++) {
      int signature = k;
      double[] logs =
          Arrays.stream(CAUSED)
              .mapToDouble(row -> row[signature])
              .filter(size -> size > 0)
              .map(Math::log)
              .toArray();
      Activity learned = prior.activities().get(k);
      // The data leave no doubt, so less than one tumour may be counted amiss.
      assertThat(learned.presence() * SAMPLES).isCloseTo(logs.length, within(1.0));
      if (logs.length > 1) {
        assertThat(Math.log(learned.median()))
            .isCloseTo(Vectors.sum(logs) / logs.length, within(2 * 0.4 / Math.sqrt(logs.length)));
      }
    }
  }

  @Test
  void aSignatureThatOneTumourClearlyHasIsFoundEvenIfTheCohortLackedIt() {
    Catalogue others = counts.select(counts.names().subList(1, SAMPLES));
    for (CohortPrior taught :
        List.of(prior, new PriorLearning(signatures, others, 1).run(2, () -> {}))) {
      FitSettings settings =
          new FitSettings(
              CountModel.ROBUST,
              Meaning.SHARES,
              CountModel.ROBUST.defaultPrior(4),
              Optional.of(taught),
              400,
              20_000,
              0.01,
              1,
              Optional.empty(),
              false,
              false);
      SampleFit fit = SampleFit.of("s0", counts.values("s0"), signatures, settings, 2);
      assertThat(fit.converged()).isTrue();
      assertThat(fit.exposure(2).mean())
          .isCloseTo(400 / Vectors.sum(CAUSED[0]), within(4 * fit.exposure(2).sd()));
      assertThat(fit.exposure(2).q5()).isGreaterThan(0.01);
      assertThat(fit.exposure(3).q95()).isLessThan(0.01);
    }
  }
}
