package dev.maxdens.models.families;

import dev.maxdens.core.Continuous;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** A draw from one of several parts, which is chosen by its weight. */
public record ContinuousMixture(Categorical weights, List<Continuous> parts) implements Continuous {
  @Override
  public double logDensity(double x) {
    return weights.logMean(k -> parts.get(k).logDensity(x));
  }

  @Override
  public double logDensityAtLog(double logX) {
    return weights.logMean(k -> parts.get(k).logDensityAtLog(logX));
  }

  @Override
  public Double sample(UniformRandomProvider random) {
    return parts.get(weights.sample(random)).sample(random);
  }

  @Override
  public double sampleLog(UniformRandomProvider random) {
    return parts.get(weights.sample(random)).sampleLog(random);
  }

  @Override
  public double cdf(double x) {
    return Math.exp(weights.logMean(k -> Math.log(parts.get(k).cdf(x))));
  }

  @Override
  public double survival(double x) {
    return Math.exp(weights.logMean(k -> Math.log(parts.get(k).survival(x))));
  }

  @Override
  public double logCdf(double x) {
    return weights.logChance(k -> parts.get(k).logCdf(x), k -> parts.get(k).logSurvival(x));
  }

  @Override
  public double logSurvival(double x) {
    return weights.logChance(k -> parts.get(k).logSurvival(x), k -> parts.get(k).logCdf(x));
  }

  @Override
  public double lower() {
    return parts.stream().mapToDouble(Continuous::lower).min().orElseThrow();
  }

  @Override
  public double upper() {
    return parts.stream().mapToDouble(Continuous::upper).max().orElseThrow();
  }
}
