package dev.maxdens.models.geometry;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Gamma;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.math.Variates;
import dev.maxdens.models.families.Located;
import dev.maxdens.models.families.LogNormal;
import dev.maxdens.models.families.LogitNormal;
import dev.maxdens.models.families.Normal;
import dev.maxdens.models.families.UnconstrainedDensity;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Real;
import dev.maxdens.proposals.vector.CrankNicolson;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A conjugate approximation of the conditional distribution of one unconstrained parameter u: a
 * normal, the logit of a Beta, or the log of a Gamma. It starts as the prior. A likelihood that
 * adds k u − n A(u) to the log density, where A is the cumulant function of the family, keeps it in
 * that family; {@link PseudoData} finds the k and n that best match the real likelihood.
 *
 * @param a the mean of the normal, or the first shape of the Beta, or the shape of the Gamma
 * @param b the standard deviation of the normal, the second shape of the Beta, or the rate of the
 *     Gamma
 */
public record Conjugate(Form form, double a, double b) {
  /**
   * Above this shape, the direct formula for the log density loses too much accuracy to rounding.
   */
  private static final double HUGE = 1e5;

  /** The conjugate families. */
  public enum Form {
    NORMAL,
    BETA,
    GAMMA;

    /**
     * Returns the cumulant function A(u): u²/2 for the normal, log(1 + exp u) for the Beta, and exp
     * u for the Gamma.
     */
    public double cumulant(double u) {
      return this == NORMAL ? u * u / 2 : this == BETA ? Logs.sum(0, u) : Math.exp(u);
    }
  }

  /**
   * Returns {@code prior} as a member of one of the families, on the unconstrained scale of {@code
   * line}, or null if it matches none of them on that scale. Any other location-scale prior is
   * represented by the normal with the same location and scale.
   */
  public static @Nullable Conjugate of(@Nullable Distribution<?> prior, Line line) {
    if (prior instanceof Normal normal) { // Casts explains the order of these tests.
      return normal(normal);
    } else if (prior instanceof LogitNormal p) {
      return normal(p.logit());
    } else if (prior instanceof Beta beta) {
      return new Conjugate(Form.BETA, beta.a(), beta.b());
    } else if (prior instanceof Continuous numbers
        && line instanceof Numbers range
        && (numbers.lower() != range.lower() || numbers.upper() != range.upper())) {
      return null;
    } else if (prior instanceof LogNormal x) {
      return normal(x.log());
    } else if (prior instanceof Gamma gamma) {
      return new Conjugate(Form.GAMMA, gamma.shape(), gamma.rate());
    }
    return prior instanceof Located other && !other.isRough()
        ? new Conjugate(Form.NORMAL, other.location(), other.scale())
        : null;
  }

  /** Whether {@link #of} gives {@code prior} itself, and not a normal that stands in for it. */
  public static boolean isExact(@Nullable Distribution<?> prior) {
    return prior instanceof Normal
        || prior instanceof Beta
        || prior instanceof Gamma
        || prior instanceof LogNormal
        || prior instanceof LogitNormal;
  }

  private static Conjugate normal(Normal normal) {
    return new Conjugate(Form.NORMAL, normal.location(), normal.scale());
  }

  /**
   * Returns the same as {@link #of} if that is not null. Otherwise, if the prior has an approximate
   * mean and standard deviation, returns the normal that the delta method gives on the
   * unconstrained scale; failing that, null.
   */
  public static @Nullable Conjugate roughly(@Nullable Distribution<?> prior, Line line) {
    Conjugate exact = of(prior, line);
    if (exact != null || !(prior instanceof Located bulk && bulk.isRough())) {
      return exact;
    }
    double number = bulk.location();
    Real centre = ((Numbers) line).of(number);
    double mean = line.coordinate(centre);
    double sd = bulk.scale() / Math.exp(line.logJacobian(centre));
    return Double.isFinite(mean + sd) && sd > 0 ? new Conjugate(Form.NORMAL, mean, sd) : null;
  }

  /**
   * Returns the posterior after a likelihood has added k u − n A(u) to the log density, for n ≥ 0.
   */
  Conjugate given(double k, double n) {
    if (form == Form.NORMAL) {
      double gain = n * b * b; // The ratio of the data's precision to the prior's.
      double kept = 1 / (1 + gain);
      double sd = gain < 1e100 ? b * Math.sqrt(kept) : 1 / Math.sqrt(n);
      return new Conjugate(form, a * kept + k * sd * sd, sd);
    }
    return new Conjugate(
        form, a + Math.max(k, 0), b + (form == Form.BETA ? Math.max(n - k, 0) : n));
  }

  /**
   * Returns a normal with its standard deviation multiplied by {@code factor}, or any other as it
   * is.
   */
  public Conjugate widened(double factor) {
    return new Conjugate(form, a, form == Form.NORMAL ? factor * b : b);
  }

  /** Returns the mean of the unconstrained parameter. */
  public double mean() {
    return form == Form.NORMAL
        ? a
        : Gammas.digamma(a) - (form == Form.BETA ? Gammas.digamma(b) : Math.log(b));
  }

  /** Returns the standard deviation of the unconstrained parameter. */
  public double sd() {
    if (form != Form.BETA) {
      return form == Form.NORMAL ? b : Gammas.sdOfLog(a);
    }
    double wider = Gammas.sdOfLog(Math.min(a, b));
    double ratio = Gammas.sdOfLog(Math.max(a, b)) / wider;
    return wider * Math.sqrt(1 + ratio * ratio);
  }

  /**
   * Returns the standardised residual of u: the number of standard deviations by which it exceeds
   * the mean.
   */
  public double residual(double u) {
    return (u - mean()) / sd();
  }

  /**
   * Draws a value of the unconstrained parameter. A normal draw is over-relaxed, that is,
   * negatively correlated with {@code from}. Like an independent draw, it is reversible with
   * respect to this distribution.
   */
  public double sample(double from, UniformRandomProvider random) {
    if (form == Form.NORMAL) {
      return a + b * CrankNicolson.step((from - a) / b, CrankNicolson.FULL_STEP, random);
    }
    return form == Form.BETA
        ? Variates.logitBeta(a, b, random)
        : Variates.logGamma(a, random) - Math.log(b);
  }

  /**
   * Whether the two have the same family and parameters. This is cheaper than the record's
   * generated {@code equals}, whose first call would take much of a small model's run time.
   */
  public boolean isSameAs(Conjugate other) {
    return form == other.form && a == other.a && b == other.b;
  }

  /** Whether its shapes, if it has any, are small enough for {@link #normalisedLogDensity}. */
  public boolean isModerate() {
    return form == Form.NORMAL || (a < HUGE && (form == Form.GAMMA || b < HUGE));
  }

  /** Returns the log density at u, with its constant. */
  public double normalisedLogDensity(double u) {
    if (form == Form.NORMAL) {
      return logDensity(u) - Math.log(b) - Gammas.HALF_LOG_TWO_PI;
    }
    return logDensity(u)
        - (form == Form.BETA ? Gammas.logBeta(a, b) : Gammas.logGamma(a) - a * Math.log(b));
  }

  /** Returns the log density at u, up to an additive constant. */
  public double logDensity(double u) {
    if (form == Form.NORMAL) {
      double z = (u - a) / b;
      return -z * z / 2;
    }
    if (form == Form.GAMMA && a > HUGE) {
      return Gammas.logDensityOfLog(a, u + Math.log(b) - Math.log(a));
    } else if (form == Form.BETA && Math.min(a, b) > HUGE) {
      return UnconstrainedDensity.ofLogRatios(
          new double[] {a, b}, new double[] {-Logs.sum(0, -u), -Logs.sum(0, u)});
    }
    return form == Form.GAMMA
        ? a * u - b * Math.exp(u)
        : (u < 0 ? a * u : -b * u) + (a + b) * Logs.ofLargerChance(u);
  }
}
