package dev.maxdens.core;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The Dirichlet distribution, with density Γ(Σ aᵢ) ∏ xᵢ^(aᵢ − 1) / Γ(aᵢ). Draws are made on the log
 * scale, so no component is ever 0, for any shapes from 1e-300 to 1e300. As a target, keep its
 * shapes between 1e-14 and 1e14: beyond, differences of its log density are lost to rounding.
 */
public final class Dirichlet implements Proposal<Simplex> {
  private final double[] shapes;
  private final double concentration;

  /** NaN until a density is asked for. A model often needs only the shapes, or has them already. */
  private volatile double logNormaliser = Double.NaN;

  private Dirichlet(double[] shapes) {
    double sum = 0;
    for (double shape : shapes) {
      sum += Require.within("a Dirichlet shape", shape, Beta.SMALLEST_SHAPE, Beta.LARGEST_SHAPE);
    }
    this.shapes = shapes;
    this.concentration = sum;
  }

  private double logNormaliser() {
    double known = logNormaliser;
    if (Double.isNaN(known)) {
      double logGammas = 0;
      for (double shape : shapes) {
        logGammas += Gammas.logGamma(shape);
      }
      known = logGammas - Gammas.logGamma(concentration);
      logNormaliser = known;
    }
    return known;
  }

  /** Returns the Dirichlet with the given two or more shapes. */
  public static Dirichlet of(double... shapes) {
    Require.atLeast("the number of Dirichlet shapes", shapes.length, 2);
    return new Dirichlet(shapes.clone());
  }

  /** Returns the Dirichlet with {@code size} shapes, all equal to {@code shape}. */
  public static Dirichlet symmetric(int size, double shape) {
    double[] shapes = new double[Require.atLeast("the number of Dirichlet shapes", size, 2)];
    Arrays.fill(shapes, shape);
    return new Dirichlet(shapes);
  }

  /** Returns the number of components. */
  public int size() {
    return shapes.length;
  }

  /** Returns the shapes, in a fresh array. */
  public double[] shapes() {
    return shapes.clone();
  }

  /** Returns the sum of the shapes. */
  public double concentration() {
    return concentration;
  }

  /** Returns the mean. */
  public Simplex mean() {
    return Simplex.ofLogs(Arrays.stream(shapes).map(Math::log).toArray());
  }

  @Override
  public Simplex sample(UniformRandomProvider random) {
    double[] logs = new double[shapes.length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Variates.logGamma(shapes[i], random);
    }
    return Simplex.ofLogs(logs);
  }

  @Override
  public double logDensity(Simplex x) {
    if (x.size() != shapes.length) {
      throw new BadInputException(
          "the state has " + x.size() + " components, but the Dirichlet has " + shapes.length);
    }
    double sum = -logNormaliser();
    for (int i = 0; i < shapes.length; i++) {
      sum += (shapes[i] - 1) * x.log(i);
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Dirichlet that && Arrays.equals(shapes, that.shapes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(shapes);
  }

  @Override
  public String toString() {
    return Arrays.stream(shapes)
        .mapToObj(shape -> Text.number(shape, 6))
        .collect(Collectors.joining(", ", "Dirichlet(", ")"));
  }
}
