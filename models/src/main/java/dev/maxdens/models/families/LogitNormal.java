package dev.maxdens.models.families;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import org.apache.commons.rng.UniformRandomProvider;

/** A probability with a normal logit. */
public record LogitNormal(Normal logit) implements Distribution<Probability>, Located {
  @Override
  public double logDensity(Probability p) {
    return logit.logDensity(p.logit()) - p.log() - p.logComplement();
  }

  @Override
  public Probability sample(UniformRandomProvider random) {
    return Probability.ofLogit(logit.sample(random));
  }

  @Override
  public double location() {
    return logit.location();
  }

  @Override
  public double scale() {
    return logit.scale();
  }
}
