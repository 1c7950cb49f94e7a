package dev.maxdens.models.families;

import dev.maxdens.core.Gamma;
import dev.maxdens.core.math.Gammas;
import org.apache.commons.rng.UniformRandomProvider;

/** A positive number whose reciprocal is Gamma. */
public record InverseGamma(Gamma reciprocal) implements OfLogs {
  @Override
  public double logDensityAtLog(double logX) {
    return reciprocal.logDensityAtLog(-logX) - 2 * logX;
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    return -reciprocal.sampleLog(random);
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : reciprocal.survival(1 / x);
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : reciprocal.cdf(1 / x);
  }

  @Override
  public double location() {
    return Math.log(reciprocal.rate()) - Gammas.digamma(reciprocal.shape());
  }

  @Override
  public double scale() {
    return Math.sqrt(Gammas.trigamma(reciprocal.shape()));
  }
}
