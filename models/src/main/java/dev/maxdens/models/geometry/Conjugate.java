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
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A guess at the conditional of one coordinate u: a normal, or the logit of a Beta, or the log of a
 * Gamma. It starts as the prior. Data that add k u − n A(u) to the log density, for the form's own
 * A, keep it in its form; a {@link PseudoData} finds the k and n that come closest to the real
 * data.
 *
 * @param a the mean, or the first shape
 * @param b the standard deviation, the second shape, or the rate
 */
public record Conjugate(Form form, double a, double b) {
  /** Above this shape, the plain formula for the density loses too much to rounding. */
  private static final double HUGE = 1e5;

  /** Minus the correlation of a normal draw with the last, which offsets what rejections leave. */
  private static final double OVER_RELAXATION = 0.4;

  /** The conjugate families. */
  public enum Form {
    NORMAL,
    BETA,
    GAMMA;

    /** Returns A(u). */
    public double cumulant(double u) {
      return this == NORMAL ? u * u / 2 : this == BETA ? Logs.sum(0, u) : Math.exp(u);
    }
  }

  /**
   * Returns the guess that {@code prior} makes on a line; null if it has none of the forms there.
   */
  public static @Nullable Conjugate of(@Nullable Distribution<?> prior, Line line) {
    if (prior instanceof Normal normal) { // See Casts for this order.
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

  private static Conjugate normal(Normal normal) {
    return new Conjugate(Form.NORMAL, normal.location(), normal.scale());
  }

  /** As {@link #of}; or else the normal that the prior's bulk makes on a line. */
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

  /** Returns the guess once the data have added k u − n A(u), for n ≥ 0. */
  Conjugate given(double k, double n) {
    if (form == Form.NORMAL) {
      double gain = n * b * b; // The data's precision, over the prior's.
      double kept = 1 / (1 + gain);
      double sd = gain < 1e100 ? b * Math.sqrt(kept) : 1 / Math.sqrt(n);
      return new Conjugate(form, a * kept + k * sd * sd, sd);
    }
    return new Conjugate(
        form, a + Math.max(k, 0), b + (form == Form.BETA ? Math.max(n - k, 0) : n));
  }

  /** Returns a normal guess with its spread larger by a factor, and any other as it is. */
  public Conjugate widened(double factor) {
    return new Conjugate(form, a, form == Form.NORMAL ? factor * b : b);
  }

  /** Returns the mean of the free coordinate. */
  public double mean() {
    return form == Form.NORMAL
        ? a
        : Gammas.digamma(a) - (form == Form.BETA ? Gammas.digamma(b) : Math.log(b));
  }

  /** Returns the standard deviation of the free coordinate. */
  public double sd() {
    if (form != Form.BETA) {
      return form == Form.NORMAL ? b : Gammas.sdOfLog(a);
    }
    double wider = Gammas.sdOfLog(Math.min(a, b));
    double ratio = Gammas.sdOfLog(Math.max(a, b)) / wider;
    return wider * Math.sqrt(1 + ratio * ratio);
  }

  /** Returns how many standard deviations u is above the mean. */
  public double place(double u) {
    return (u - mean()) / sd();
  }

  /**
   * Draws a free coordinate. A normal one leans away from {@code from}, which is as reversible as a
   * plain draw.
   */
  public double sample(double from, UniformRandomProvider random) {
    if (form == Form.NORMAL) {
      return a
          - OVER_RELAXATION * (from - a)
          + Math.sqrt(1 - OVER_RELAXATION * OVER_RELAXATION) * b * Variates.normal(random);
    }
    return form == Form.BETA
        ? Variates.logitBeta(a, b, random)
        : Variates.logGamma(a, random) - Math.log(b);
  }

  /** Cheaper than a record's own, whose first call costs a small model much of its run. */
  public boolean isSameAs(Conjugate other) {
    return form == other.form && a == other.a && b == other.b;
  }

  /** Leaves out the normalising constant. */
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
