package dev.maxdens.models.families;

import dev.maxdens.core.Gamma;
import dev.maxdens.core.math.Gammas;
import dev.maxdens.core.math.LogTails;
import org.apache.commons.rng.UniformRandomProvider;

/** A positive number whose reciprocal is Gamma. */
public record InverseGamma(Gamma reciprocal) implements OfLogs, KnownTails {
  @Override
  public double logDensityAtLog(double logX) {
    return reciprocal.logDensityAtLog(-logX) - 2 * logX;
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    return -reciprocal.sampleLog(random);
  }

  @Override
  public double logCdf(double x) {
    return x <= 0 ? Double.NEGATIVE_INFINITY : reciprocalTail(x, false);
  }

  @Override
  public double logSurvival(double x) {
    return x <= 0 ? 0 : reciprocalTail(x, true);
  }

  private double reciprocalTail(double x, boolean lower) {
    double rate = reciprocal.rate();
    return LogTails.gamma(reciprocal.shape(), rate / x, Math.log(rate) - Math.log(x), lower);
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
