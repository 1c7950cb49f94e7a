package dev.maxdens.models.families;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;

/**
 * Java 17 remembers one interface for each class, and searches a list for any other. To cast a
 * normal now to one and now to another took a third of a hierarchy's time. So hot code tests the
 * usual classes first, holds priors in arrays of objects, and otherwise casts numbers' priors to
 * {@link Continuous} alone.
 */
public final class Casts {
  private Casts() {}

  /** Returns {@code prior}, which must be a distribution. */
  public static Distribution<?> distribution(Object prior) {
    if (prior instanceof Normal normal) {
      return normal;
    } else if (prior instanceof Beta beta) {
      return beta;
    } else if (prior instanceof LogitNormal logitNormal) {
      return logitNormal;
    } else if (prior instanceof Continuous numbers) {
      return numbers;
    }
    return (Distribution<?>) prior;
  }
}
