package dev.maxdens.proposals.solvers;

import dev.maxdens.core.Probability;
import dev.maxdens.core.support.Text;
import dev.maxdens.proposals.Constraint;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A public {@code Scale}, as the solvers see it.
 *
 * @param constraint the condition on a Dirichlet's shapes; null for a variance or concentration
 */
public record Spread(Kind kind, double value, @Nullable Constraint constraint) {
  /** A Beta of less variance may need a shape that a double cannot hold. */
  public static final double SMALLEST_VARIANCE = 1e-200;

  /** What is held fixed. */
  public enum Kind {
    VARIANCE,
    CONCENTRATION,
    ADAPTIVE,
    COSINE_ERROR,
    KL_FROM_UNIFORM,
    CUSTOM
  }

  /** Returns the variance that this asks of a Beta at {@code location}. */
  double varianceAt(Probability location) {
    if (kind == Kind.VARIANCE) {
      return value;
    }
    double edge = Math.min(location.value(), location.complement().value());
    return Math.max(SMALLEST_VARIANCE, Math.min(edge * edge, value));
  }

  @Override
  public String toString() {
    String label = kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    return kind == Kind.CUSTOM ? label : label + "(" + Text.exact(value) + ")";
  }
}
