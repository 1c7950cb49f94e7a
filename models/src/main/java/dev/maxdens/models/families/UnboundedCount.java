package dev.maxdens.models.families;

import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import org.apache.commons.rng.UniformRandomProvider;

/** A count whose draws may pass the largest int, as a forecast of fast growth does. Not API. */
public interface UnboundedCount extends Discrete {
  /** Returns a draw, however large it is. */
  double sampleAnySize(UniformRandomProvider random);

  /** Stops at the largest int. */
  @Override
  default Integer sample(UniformRandomProvider random) {
    return (int) sampleAnySize(random);
  }

  /** Returns a draw from any {@code family}, which is a double if it is such a count. */
  static Object draw(Distribution<?> family, UniformRandomProvider random) {
    return family instanceof UnboundedCount count
        ? count.sampleAnySize(random)
        : family.sample(random);
  }
}
