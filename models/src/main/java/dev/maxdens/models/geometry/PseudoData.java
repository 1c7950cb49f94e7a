package dev.maxdens.models.geometry;

import dev.maxdens.core.engine.Archive;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What all the terms but its prior do to one coordinate u, in the form k u − n A(u) of a {@link
 * Conjugate}. It matches their mean slope and curvature over warm-up, by finite differences. For a
 * conjugate likelihood that is exact: k and n are then the events and the trials.
 */
public final class PseudoData {
  private static final int LEAST_PROBES = 2;

  /** Fewer are the error of the differences, which would swamp the shape of a sparse prior. */
  private static final double LEAST_EVENTS = 0.02;

  /** Data that weigh this many times the prior leave it under 5% of the say. */
  private static final double SWAMPING = 20;

  private final Conjugate.Form form;
  private double k;
  private double n;

  /** Sums of the terms' slope and curvature, and of those of A. */
  private final double[] sums = new double[4];

  private int probes;

  public PseudoData(Conjugate.Form form) {
    this.form = form;
  }

  /** Returns {@code prior} given the data, or null if it is not of this form. */
  public @Nullable Conjugate on(@Nullable Conjugate prior) {
    return prior == null || prior.form() != form ? null : prior.given(k, n);
  }

  /** Whether the data say so much more than {@code prior} that it hardly matters. */
  public boolean swamps(@Nullable Conjugate prior) {
    if (prior == null || prior.form() != form) {
      return false;
    }
    return form == Conjugate.Form.NORMAL
        ? n * prior.b() * prior.b() > SWAMPING
        : k > SWAMPING * prior.a()
            && (form == Conjugate.Form.BETA ? n - k : n) > SWAMPING * prior.b();
  }

  /** Returns the number of events that the data are worth. */
  public double events() {
    return Math.max(k, 0);
  }

  /** Measures around u, given the terms' change from there to any other point. */
  public void probe(double u, double step, DoubleUnaryOperator change) {
    double up = change.applyAsDouble(u + step);
    double down = change.applyAsDouble(u - step);
    boolean square =
        form == Conjugate.Form.NORMAL; // Whose differences are known, and would cancel.
    double rise = square ? 0 : form.cumulant(u + step) - form.cumulant(u);
    double fall = square ? 0 : form.cumulant(u - step) - form.cumulant(u);
    if (Double.isFinite((up + down + rise) / (step * step))) {
      sums[0] += (up - down) / (2 * step);
      sums[1] -= (up + down) / (step * step);
      sums[2] += square ? u : (rise - fall) / (2 * step);
      // Where A is all but straight, rounding would be taken for a huge number of trials.
      sums[3] += square ? 1 : Math.abs(rise + fall) / (step * step) + 1e-10;
      probes++;
    }
  }

  /** Takes over what the probes since the last time have found. */
  public void learn() {
    if (probes >= LEAST_PROBES) {
      n = Math.max(0, sums[1] / sums[3]);
      k = (sums[0] + n * sums[2]) / probes;
      if (form != Conjugate.Form.NORMAL && k < LEAST_EVENTS) {
        k = 0;
      } else if (form == Conjugate.Form.BETA && n - k < LEAST_EVENTS) {
        n = k;
      }
      Arrays.fill(sums, 0);
      probes = 0;
    }
  }

  /** Saves or restores the fit. */
  public void exchange(Archive archive) {
    k = archive.exchange(k);
    n = archive.exchange(n);
    archive.exchange(sums);
    probes = archive.exchange(probes);
  }
}
