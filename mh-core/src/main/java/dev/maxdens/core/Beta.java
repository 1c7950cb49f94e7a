package dev.maxdens.core;

import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import dev.maxdens.core.math.Saddlepoint;
import dev.maxdens.core.math.Variates;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The Beta distribution, with density xᵃ⁻¹ (1 − x)ᵇ⁻¹ / B(a, b). Draws, densities and quantiles are
 * computed on the log scale, so nothing is clamped and nothing lands on 0 or 1, for any shapes from
 * 1e-300 to 1e300. As a target, keep its shapes between 1e-14 and 1e14: beyond, differences of its
 * log density are lost to rounding.
 */
public final class Beta implements Proposal<Probability> {
  static final double SMALLEST_SHAPE = 1e-300;
  static final double LARGEST_SHAPE = 1e300;

  private final double a;
  private final double b;
  private final double logNormaliser;

  private Beta(double a, double b) {
    this.a = a;
    this.b = b;
    this.logNormaliser = Gammas.logBeta(a, b);
  }

  /** Returns Beta(a, b). */
  public static Beta of(double a, double b) {
    return new Beta(
        Require.within("shape a", a, SMALLEST_SHAPE, LARGEST_SHAPE),
        Require.within("shape b", b, SMALLEST_SHAPE, LARGEST_SHAPE));
  }

  /** Returns the first shape. */
  public double a() {
    return a;
  }

  /** Returns the second shape. */
  public double b() {
    return b;
  }

  /** Returns the mean, a / (a + b). */
  public double mean() {
    return a / (a + b);
  }

  /** Returns the variance. */
  public double variance() {
    return mean() * (b / (a + b)) / (a + b + 1);
  }

  @Override
  public Probability sample(UniformRandomProvider random) {
    return Probability.ofLogit(Variates.logitBeta(a, b, random));
  }

  @Override
  public double logDensity(Probability x) {
    if (a > Saddlepoint.HUGE_SHAPE && b > Saddlepoint.HUGE_SHAPE) {
      return Saddlepoint.logBetaKernel(a, b, x.log(), x.logComplement())
          - x.log()
          - x.logComplement();
    }
    return (a - 1) * x.log() + (b - 1) * x.logComplement() - logNormaliser;
  }

  /** Returns P(X ≤ x). */
  public double cdf(Probability x) {
    return BetaTails.lower(a, b, x);
  }

  /** Returns log P(X ≤ x), even where {@link #cdf} underflows. */
  public double logCdf(Probability x) {
    return LogTails.beta(a, b, x.log(), x.logComplement(), true);
  }

  /** Returns log P(X &gt; x), however small that is. */
  public double logSurvival(Probability x) {
    return LogTails.beta(a, b, x.log(), x.logComplement(), false);
  }

  /** Returns the x with P(X ≤ x) = {@code level}, to full relative accuracy however small x is. */
  public Probability quantile(double level) {
    Require.between("a quantile's level", level, 0, 1);
    return BetaTails.quantile(a, b, level);
  }

  /** Returns the posterior, from this prior, after {@code events} in {@code trials} trials. */
  public Beta posterior(long events, long trials) {
    if (events < 0 || events > trials) {
      throw new BadInputException(
          "events must be from 0 to the number of trials (" + trials + "), but are " + events);
    }
    return of(a + (double) events, b + (double) (trials - events));
  }

  /** Returns the interval that holds {@code mass} and leaves as much out on either side. */
  public Interval equalTailedInterval(double mass) {
    return BetaIntervals.equalTailed(this, Require.between("an interval's mass", mass, 0, 1));
  }

  /**
   * Returns the shortest interval that holds {@code mass}. Where the density is highest at 0 or 1,
   * the interval reaches there. With both shapes below 1 the region of highest density is in two
   * pieces; this is then the shorter of the intervals that start at one end.
   */
  public Interval highestDensityInterval(double mass) {
    return BetaIntervals.shortest(this, Require.between("an interval's mass", mass, 0, 1));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Beta that && a == that.a && b == that.b;
  }

  @Override
  public int hashCode() {
    return Objects.hash(a, b);
  }

  @Override
  public String toString() {
    return "Beta(" + Text.number(a, 6) + ", " + Text.number(b, 6) + ")";
  }
}
