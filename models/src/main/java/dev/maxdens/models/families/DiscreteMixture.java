package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** An integer from one of several parts, which is chosen by its weight. */
public record DiscreteMixture(Categorical weights, List<Discrete> parts) implements UnboundedCount {
  @Override
  public double logMass(int count) {
    return weights.logMean(k -> parts.get(k).logMass(count));
  }

  @Override
  public double sampleAnySize(UniformRandomProvider random) {
    return ((Number) UnboundedCount.draw(parts.get(weights.sample(random)), random)).doubleValue();
  }

  @Override
  public double logCdf(int count) {
    return weights.logChance(k -> parts.get(k).logCdf(count), k -> parts.get(k).logSurvival(count));
  }

  @Override
  public double logSurvival(int count) {
    return weights.logChance(k -> parts.get(k).logSurvival(count), k -> parts.get(k).logCdf(count));
  }

  @Override
  public int lower() {
    return parts.stream().mapToInt(Discrete::lower).min().orElseThrow();
  }

  @Override
  public int upper() {
    return parts.stream().mapToInt(Discrete::upper).max().orElseThrow();
  }
}
