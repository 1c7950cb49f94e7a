package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import java.util.function.IntToDoubleFunction;

/**
 * The multivariate Student: a normal's deviations, all divided by the root of one χ² over its
 * degrees of freedom. Each number is a Student given those before it, with one more degree of
 * freedom for each, and a scale that grows with their residuals.
 */
public final class MultiStudent extends RealVector {
  private final double degrees;
  private final MultiNormal normal;

  /** Checks the degrees of freedom. */
  public MultiStudent(double degrees, MultiNormal normal) {
    super(normal.matrix);
    this.normal = normal;
    this.degrees = Shapes.held("the degrees of freedom", degrees);
  }

  @Override
  public int numbers() {
    return normal.numbers();
  }

  @Override
  public Continuous conditional(int k, IntToDoubleFunction earlier) {
    double squares = 0;
    for (int j = 0; j < k; j++) {
      Normal before = normal.conditional(j, earlier);
      double residual = (earlier.applyAsDouble(j) - before.location()) / before.scale();
      squares += residual * residual;
    }
    Normal own = normal.conditional(k, earlier);
    double widening = Math.sqrt((degrees + squares) / (degrees + k));
    return new StudentT(degrees + k, own.location(), widening * own.scale());
  }

  @Override
  public MultiStudent reordered(int[] order) {
    return new MultiStudent(degrees, normal.reordered(order));
  }

  @Override
  public String toString() {
    return "a multivariate Student of " + normal.size() + " numbers";
  }
}
