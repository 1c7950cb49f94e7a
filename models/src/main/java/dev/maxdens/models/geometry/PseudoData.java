package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Tuning;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Approximates the likelihood of one unconstrained parameter u, meaning all terms but its own
 * prior, in the form k u − n A(u) that a {@link Conjugate} prior can absorb. The values of k and n
 * match the mean first and second derivatives of those terms over warm-up, as measured by finite
 * differences. For a conjugate likelihood the result is exact, and k and n are the numbers of
 * events and of trials.
 */
public final class PseudoData {
  private static final int LEAST_PROBES = 2;

  /**
   * A smaller count of events is treated as zero. It would be finite-difference error, which would
   * swamp the small shape parameter of a sparse prior.
   */
  private static final double LEAST_EVENTS = 0.02;

  /**
   * The data swamp the prior if they have this many times its weight, which leaves it under 5% of
   * the total.
   */
  private static final double SWAMPING = 20;

  /**
   * An exact fit predicts each change in the log likelihood to within this, which allows for
   * rounding.
   */
  private static final double EXACT_ERROR = 1e-5;

  /**
   * A probe steps by 0.3 standard deviations, so a fit that predicts it with a smaller error has
   * its mean right to within about one. The chain is then in the bulk of the posterior, and these
   * probes are kept for the next fit.
   */
  private static final double GOOD_ERROR = 0.3;

  private final Conjugate.Form form;
  private double k;
  private double n;

  /**
   * Weighted sums over the probes of the terms' first derivative and negative second derivative, of
   * the first and second derivatives of A, and of 1.
   */
  private final double[] sums = new double[5];

  /** The probes since the last fit. */
  private int probes;

  /** The largest error with which the fit has predicted a probe since it was made. */
  private double error;

  private boolean exact;

  public PseudoData(Conjugate.Form form) {
    this.form = form;
  }

  /** Returns {@code prior} updated by the pseudo-data, or null if it is not of the same family. */
  public @Nullable Conjugate on(@Nullable Conjugate prior) {
    return prior == null || prior.form() != form ? null : prior.given(k, n);
  }

  /** Whether the data are so much more informative than {@code prior} that it hardly matters. */
  public boolean swamps(@Nullable Conjugate prior) {
    if (prior == null || prior.form() != form) {
      return false;
    }
    return form == Conjugate.Form.NORMAL
        ? n * prior.b() * prior.b() > SWAMPING
        : k > SWAMPING * prior.a()
            && (form == Conjugate.Form.BETA ? n - k : n) > SWAMPING * prior.b();
  }

  /** Whether the likelihood was conjugate, with the same k and n, at all the latest probes. */
  public boolean isExact() {
    return exact;
  }

  /** Returns the number of events to which the data are equivalent. */
  public double events() {
    return Math.max(k, 0);
  }

  /**
   * Measures the derivatives at u by central differences.
   *
   * @param change gives the change in the sum of the terms from u to any other point
   */
  public void probe(double u, double step, DoubleUnaryOperator change) {
    double up = change.applyAsDouble(u + step);
    double down = change.applyAsDouble(u - step);
    // The derivatives of u²/2 are known, and differences would suffer from cancellation.
    boolean square = form == Conjugate.Form.NORMAL;
    double rise = square ? step * (u + step / 2) : form.cumulant(u + step) - form.cumulant(u);
    double fall = square ? 0 : form.cumulant(u - step) - form.cumulant(u);
    error = Math.max(error, Math.abs(k * step - n * rise - up));
    if (Double.isFinite((up + down + rise) / (step * step))) {
      sums[0] += (up - down) / (2 * step);
      sums[1] -= (up + down) / (step * step);
      sums[2] += square ? u : (rise - fall) / (2 * step);
      // Where A is almost linear, rounding error would otherwise be mistaken for a huge number of
      // trials.
      sums[3] += square ? 1 : Math.abs(rise + fall) / (step * step) + 1e-10;
      sums[4]++;
      probes++;
    }
  }

  /** Refits k and n, if there have been enough probes since the last fit. */
  public void learn() {
    if (probes >= LEAST_PROBES) {
      exact = error < EXACT_ERROR;
      n = Math.max(0, sums[1] / sums[3]);
      k = (sums[0] + n * sums[2]) / sums[4];
      if (form != Conjugate.Form.NORMAL && k < LEAST_EVENTS) {
        k = 0;
      } else if (form == Conjugate.Form.BETA && n - k < LEAST_EVENTS) {
        n = k;
      }
      for (int s = 0; s < sums.length; s++) {
        sums[s] = error < GOOD_ERROR ? Tuning.PROBE_MEMORY * sums[s] : 0;
      }
      error = 0;
      probes = 0;
    }
  }

  /** Saves or restores the fit. */
  public void exchange(Archive archive) {
    k = archive.exchange(k);
    n = archive.exchange(n);
    archive.exchange(sums);
    probes = archive.exchange(probes);
    error = archive.exchange(error);
    exact = archive.exchange(exact);
  }
}
