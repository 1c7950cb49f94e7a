package dev.maxdens.models.state;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.Values;
import dev.maxdens.models.families.Resolution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls the user's functions at some states, and follows what they read. A function that refuses a
 * parameter which has underflowed or overflowed is asked again just short of that, for its limit.
 */
final class Evaluator {
  /** As good as 0, and yet a product of three such numbers does not underflow. */
  private static final double NEAR_ZERO = 1e-100;

  private static final double LOG_NEAR_ZERO = Math.log(NEAR_ZERO);

  /** Commons Statistics hides the class of its complaints about parameters. */
  private static final String COMMONS_COMPLAINT =
      "org.apache.commons.statistics.distribution.DistributionException";

  final Reads reads;
  final Values values;
  private final Object[] states;

  Evaluator(Declarations declared, Object[] states, Reads reads) {
    this.states = states;
    this.reads = reads;
    values = declared.viewer().apply(states, reads);
  }

  /**
   * Returns the prior of {@code node}.
   *
   * @throws OutOfRange if a parameter is refused
   */
  Distribution<?> prior(Node.Drawn node) {
    reads.begin();
    try {
      return Resolution.of(node.prior().apply(values));
    } catch (IllegalArgumentException e) {
      return atLimits(() -> Resolution.of(node.prior().apply(values)), e);
    }
  }

  /**
   * Returns the value of {@code term}.
   *
   * @throws OutOfRange if a parameter is refused
   */
  double logDensity(Term term) {
    reads.begin();
    try {
      double value = term.logDensity(values);
      // A term may be a prior, whose density need not have a limit; a likelihood is taken to.
      Double limit =
          Double.isNaN(value) && term instanceof Observation
              ? again(() -> term.logDensity(values))
              : null;
      return limit == null ? value : limit;
    } catch (IllegalArgumentException e) {
      return atLimits(() -> term.logDensity(values), e);
    }
  }

  private <T> T atLimits(Supplier<T> function, IllegalArgumentException failure) {
    if (!(failure instanceof OutOfRange
        || failure.getClass().getName().equals(COMMONS_COMPLAINT))) {
      throw failure;
    }
    T limit = again(function);
    if (limit != null) {
      return limit;
    }
    throw failure instanceof OutOfRange
        ? failure
        : new OutOfRange("Commons Statistics says: " + failure.getMessage());
  }

  /** Calls {@code function} short of the limits that it has read; null if it has read none. */
  private <T> @Nullable T again(Supplier<T> function) {
    Map<Integer, Object> originals = new HashMap<>();
    for (int n : reads.nodes()) {
      Object limited = shortOfLimits(states[n]);
      if (limited != null) {
        originals.put(n, states[n]);
        states[n] = limited;
      }
    }
    try {
      return originals.isEmpty() ? null : function.get();
    } catch (IllegalArgumentException e) {
      return atLimits(function, e);
    } finally {
      originals.forEach((n, original) -> states[n] = original);
    }
  }

  /** Returns {@code state} drawn back from 0 and infinity, or null if it is not so far out. */
  private static @Nullable Object shortOfLimits(@Nullable Object state) {
    double far = -1.01 * LOG_NEAR_ZERO;
    if (state instanceof Real x && !Double.isNaN(x.exactLog())) {
      double value = Math.max(NEAR_ZERO, Math.min(x.value(), 1 / NEAR_ZERO));
      return value == x.value()
          ? null
          : new Real(value, x.exactLog(), x.coordinate(), x.logJacobian());
    } else if (state instanceof Probability p && Math.abs(p.logit()) > far) {
      return Probability.ofLogit(Math.copySign(LOG_NEAR_ZERO, p.logit()));
    } else if (state instanceof Parts parts) {
      double[] logs = parts.simplex().logs();
      return Arrays.stream(logs).anyMatch(log -> log < -far)
          ? new Parts(
              Simplex.ofLogs(
                  Arrays.stream(logs).map(log -> Math.max(log, LOG_NEAR_ZERO)).toArray()))
          : null;
    }
    return null;
  }
}
