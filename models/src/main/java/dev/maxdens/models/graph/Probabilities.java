package dev.maxdens.models.graph;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Transform;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.models.families.UnconstrainedDensity;
import org.jspecify.annotations.Nullable;

/** Probabilities, whose coordinate is the logit. */
public record Probabilities() implements Line {
  @Override
  public Object hold(String name, Object value) {
    return Probability.class.cast(value);
  }

  @Override
  @SuppressWarnings("unchecked") // The domain was chosen by what the prior draws.
  public double logDensity(Distribution<?> prior, Object state) {
    return UnconstrainedDensity.ofLogit((Distribution<Probability>) prior, (Probability) state);
  }

  @Override
  @SuppressWarnings("unchecked") // As above.
  public double logDensityOfValue(Distribution<?> prior, Object state) {
    return ((Distribution<Probability>) prior).logDensity((Probability) state);
  }

  @Override
  public double coordinate(Object state) {
    return ((Probability) state).logit();
  }

  @Override
  public @Nullable Object at(double logit) {
    return Double.isFinite(logit) ? Probability.ofLogit(logit) : null;
  }

  @Override
  public double logJacobian(Object state) {
    return ((Probability) state).log() + ((Probability) state).logComplement();
  }

  @Override
  public Transform transform() {
    return Transform.LOGIT;
  }

  @Override
  public int record(Object state, double[] row, int offset) {
    row[offset] = coordinate(state);
    return offset + 1;
  }

  @Override
  public Object recorded(double[] row, int offset) {
    return Probability.ofLogit(row[offset]);
  }

  @Override
  public Object exchange(Object state, Archive archive) {
    return archive.exchange((Probability) state);
  }
}
