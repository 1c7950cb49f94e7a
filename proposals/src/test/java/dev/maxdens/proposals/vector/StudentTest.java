package dev.maxdens.proposals.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Target;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.proposals.SimplexMoves;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class StudentTest {
  private static final int DRAWS = 200_000;

  /** Weighted by 1 / density, the draws in a stretch measure its length, however far out it is. */
  @Test
  void drawnOutTailsAreReachedAndHaveTheirDensity() {
    Student student = new Student(new double[] {1}, new double[][] {{2}}, 20);
    UniformRandomProvider random = Seeds.generator(1, "tails", 0);
    double[][] draws =
        Stream.generate(() -> student.sample(random)).limit(DRAWS).toArray(double[][]::new);
    double[] near = weights(student, draws, 0, 1);
    double[] far = weights(student, draws, 5, 6);
    // A plain t would have a dozen draws there.
    assertThat(far.length).isGreaterThan(100);
    assertThat(Arrays.stream(far).sum() / Arrays.stream(near).sum())
        .isCloseTo(1, within(4.5 / Math.sqrt(far.length)));
  }

  @Test
  void jumpsStayWhereADensityOnValuesIsDefined() {
    Target<Simplex> onValues =
        x ->
            2 * Math.log(x.value(0))
                + Math.log(x.value(1))
                - 0.5 * Math.log(x.value(2))
                - 20 * Math.pow(Math.log(x.value(0) / x.value(1)), 2);
    for (int seed = 1; seed <= 4; seed++) {
      Run run =
          Sampler.of(onValues, SimplexMoves.auto(), Simplex.uniform(3))
              .seed(seed)
              .draws(10_000)
              .run();
      assertThat(run.toString()).doesNotContain("NaN");
    }
  }

  private static double[] weights(Student student, double[][] draws, double from, double to) {
    return Arrays.stream(draws)
        .filter(x -> Math.abs(x[0] - 1) / 2 > from && Math.abs(x[0] - 1) / 2 < to)
        .mapToDouble(x -> Math.exp(-student.logDensity(x)))
        .toArray();
  }
}
