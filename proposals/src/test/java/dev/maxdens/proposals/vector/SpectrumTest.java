package dev.maxdens.proposals.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Vectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  private static final int SIZE = 30;

  /** The first two coordinates lie on a thin ridge, and the others are independent. */
  @Test
  void takesOutTheNoiseAndKeepsARidge() {
    UniformRandomProvider random = Seeds.generator(1, "test", 0);
    double[][] points = new double[300][];
    double[][] covariance = new double[SIZE][SIZE];
    for (int n = 0; n < points.length; n++) {
      points[n] = Variates.normals(SIZE, random);
      points[n][1] = points[n][0] + 0.01 * points[n][1];
      for (int i = 0; i < SIZE; i++) {
        Vectors.add(covariance[i], points[n][i] / points.length, points[n]);
      }
    }
    double before = noise(covariance);
    Spectrum.clean(covariance, points);
    assertThat(noise(covariance)).isLessThan(before / 2);
    assertThat(covariance[0][0] + covariance[1][1] - 2 * covariance[0][1]).isBetween(0.5e-4, 2e-4);
  }

  private static double noise(double[][] covariance) {
    double sum = 0;
    for (int i = 2; i < SIZE; i++) {
      for (int j = 2; j < i; j++) {
        sum += covariance[i][j] * covariance[i][j];
      }
    }
    return sum;
  }
}
