package dev.maxdens.proposals;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.support.Require;
import dev.maxdens.proposals.solvers.CosineError;
import dev.maxdens.proposals.solvers.KlFromUniform;
import dev.maxdens.proposals.solvers.Spread;
import dev.maxdens.proposals.solvers.Spread.Kind;
import org.jspecify.annotations.Nullable;

/** How spread out a Beta or Dirichlet must be: the constraint that a {@link Method} works under. */
public final class Scale {
  final Spread spread;

  private Scale(Kind kind, double value, @Nullable Constraint constraint) {
    this.spread = new Spread(kind, value, constraint);
  }

  /** Fixes the variance of a Beta, in (0, 1/4). */
  public static Scale variance(double variance) {
    return new Scale(Kind.VARIANCE, checkVariance(variance), null);
  }

  /** Fixes the variance of a Beta at location c to min(c², (1 − c)², {@code largest}). */
  public static Scale adaptiveVariance(double largest) {
    return new Scale(Kind.ADAPTIVE, checkVariance(largest), null);
  }

  /** Fixes the sum of the shapes of a Beta or Dirichlet, from 1e-100 to 1e100. */
  public static Scale concentration(double concentration) {
    return new Scale(
        Kind.CONCENTRATION, Require.within("concentration", concentration, 1e-100, 1e100), null);
  }

  /**
   * Fixes a Dirichlet's mean cosine error from its own mean, in (0, 1), in the paper's second-order
   * Taylor form. The error from the location is larger.
   */
  public static Scale cosineError(double error) {
    return new Scale(
        Kind.COSINE_ERROR, Require.between("cosine error", error, 0, 1), new CosineError(error));
  }

  /** Fixes KL(Dirichlet ‖ uniform distribution on the simplex), in nats. */
  public static Scale klFromUniform(double divergence) {
    return new Scale(
        Kind.KL_FROM_UNIFORM,
        Require.positive("KL divergence", divergence),
        new KlFromUniform(divergence));
  }

  /** Fixes a Dirichlet's scale by a constraint of your own. */
  public static Scale of(Constraint constraint) {
    return new Scale(Kind.CUSTOM, Double.NaN, constraint);
  }

  private static double checkVariance(double variance) {
    return Require.between(
        "variance", Require.between("variance", variance, 0, 0.25), Spread.SMALLEST_VARIANCE, 0.25);
  }

  Scale requireForBeta() {
    if (spread.constraint() != null) {
      throw new BadInputException("a Beta takes a variance or a concentration, not " + this);
    }
    return this;
  }

  /** Returns the constraint on a Dirichlet, or null for a concentration. */
  @Nullable Constraint forDirichlet() {
    if (spread.constraint() == null && spread.kind() != Kind.CONCENTRATION) {
      throw new BadInputException(
          "a Dirichlet takes a concentration, a cosine error, a KL divergence or a constraint, not "
              + this);
    }
    return spread.constraint();
  }

  @Override
  public String toString() {
    return spread.toString();
  }
}
