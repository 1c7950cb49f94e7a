package dev.maxdens.models.state;

import dev.maxdens.models.Indexed;
import dev.maxdens.models.LogLikelihood;
import dev.maxdens.models.Values;

/**
 * The log likelihood of element {@code index} of the data called {@code name}.
 *
 * @param index −1 if there is only one
 * @param datum the number observed, near which a start may be sought; NaN if there is none
 */
public record Observation(
    String name,
    int index,
    int siblings,
    double datum,
    LogLikelihood likelihood,
    Indexed<String> reason)
    implements Term {
  @Override
  public double logDensity(Values values) {
    return likelihood.at(index, values);
  }

  @Override
  public String label() {
    return "the observation " + (index < 0 ? name : name + "[" + (index + 1) + "]");
  }

  @Override
  public String reason(Values values) {
    return reason.at(index, values);
  }
}
