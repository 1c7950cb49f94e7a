package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.families.Resolution;
import dev.maxdens.models.families.Shapes;
import dev.maxdens.models.families.UnboundedCount;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Calls the user's functions at some states, and traces what they read. If a function rejects a
 * parameter that has underflowed or overflowed, it is called again with a value just inside the
 * range, to obtain its limit. So is a function that fails in another way, such as by an index out
 * of bounds, on a probability that has rounded to 1.
 */
public final class Evaluator {
  /** The log of 1e-100, which is as good as 0, and yet a product of three does not underflow. */
  private static final double LOG_NEAR_ZERO = -230;

  /** The log of the least distance from 1 that a double can show, with a little to spare. */
  private static final double LOG_NEAR_ONE = -36;

  /** Commons Statistics hides the class of its complaints about parameters, but not its package. */
  private static final Package COMMONS = ContinuousDistribution.class.getPackage();

  public final Reads reads;
  public final Reader values;
  private final Object[] states;

  public Evaluator(Declarations declared, Object[] states, Reads reads) {
    this.states = states;
    this.reads = reads;
    values = new Reader(states, reads, declared.viewer(), null);
  }

  /**
   * Returns the prior of {@code node}.
   *
   * @throws OutOfRange if a parameter is out of range
   */
  public Distribution<?> prior(Node.Drawn node) {
    reads.begin();
    try {
      Distribution<?> prior = node.prior(values);
      return reads.isEmpty() ? prior : Resolution.of(prior); // A fixed prior makes no funnel.
    } catch (RuntimeException e) {
      return atLimits(() -> Resolution.of(node.prior(values)), e);
    }
  }

  /**
   * Returns the value of {@code term}.
   *
   * @throws OutOfRange if a parameter is out of range
   */
  public double logDensity(Term term) {
    reads.begin();
    try {
      double value = term.logDensity(values);
      // A term may be a prior, whose density need not have a limit; a likelihood is taken to.
      Double limit =
          Double.isNaN(value) && term instanceof Observation
              ? again(() -> term.logDensity(values), LOG_NEAR_ZERO)
              : null;
      return limit == null ? value : limit;
    } catch (RuntimeException e) {
      return atLimits(() -> term.logDensity(values), e);
    }
  }

  /**
   * Returns a draw in place of observation i.
   *
   * @throws BadInputException naming it, if a parameter is out of range
   */
  public Object draw(Data data, int i, UniformRandomProvider random) {
    Supplier<Object> draw = () -> UnboundedCount.draw(data.family(i, values), random);
    reads.begin();
    try {
      try {
        return draw.get();
      } catch (RuntimeException e) {
        return atLimits(draw, e);
      }
    } catch (OutOfRange e) {
      throw new BadInputException(data.name(i) + " cannot be drawn, as " + e.getMessage(), e);
    }
  }

  private <T> T atLimits(Supplier<T> function, RuntimeException failure) {
    RuntimeException last = failure;
    // A second try may get further, and so read more that is out at a limit.
    for (int read = -1; read < reads.nodes().length; ) {
      read = reads.nodes().length;
      try {
        T limit = again(function, isOutOfRange(last) ? LOG_NEAR_ZERO : LOG_NEAR_ONE);
        if (limit != null) {
          return limit;
        }
      } catch (RuntimeException e) {
        last = e;
      }
    }
    throw last instanceof OutOfRange || !isOutOfRange(last)
        ? last
        : new OutOfRange("Commons Statistics says: " + last.getMessage());
  }

  /** Whether an exception says that a parameter is out of range. */
  public static boolean isOutOfRange(RuntimeException e) {
    return e instanceof OutOfRange || COMMONS.equals(e.getClass().getPackage());
  }

  /**
   * Calls {@code function} short of the limits that it has read; null if it has read none. Numbers
   * at the same limit are drawn back together, so that 0 / 0 has the ratio that it should. No
   * probability is left nearer to 0 or 1 than the least share.
   */
  private <T> @Nullable T again(Supplier<T> function, double logLeastShare) {
    int[] nodes = reads.nodes();
    Object[] originals = new Object[nodes.length];
    double ofSmall = Double.NEGATIVE_INFINITY;
    double ofLarge = Double.POSITIVE_INFINITY;
    for (int k = 0; k < nodes.length; k++) {
      originals[k] = states[nodes[k]];
      double log = originals[k] instanceof Real x ? x.exactLog() : 0;
      ofSmall = log < LOG_NEAR_ZERO ? Math.max(ofSmall, log) : ofSmall;
      ofLarge = -log < LOG_NEAR_ZERO ? Math.min(ofLarge, log) : ofLarge;
    }
    boolean any = false;
    for (int n : nodes) {
      Object limited = shortOfLimits(states[n], ofSmall, ofLarge, logLeastShare);
      any |= limited != states[n];
      states[n] = limited;
    }
    reads.nextTurn();
    try {
      return any ? function.get() : null;
    } finally {
      reads.nextTurn();
      for (int k = 0; k < nodes.length; k++) {
        states[nodes[k]] = originals[k];
      }
    }
  }

  /** Takes the logs of the least extreme numbers at either limit. */
  private static Object shortOfLimits(
      Object state, double ofSmall, double ofLarge, double logLeastShare) {
    if (state instanceof Real x && -Math.abs(x.exactLog()) < LOG_NEAR_ZERO) {
      double beyond = Math.abs(x.exactLog() - (x.exactLog() < 0 ? ofSmall : ofLarge));
      double log = Math.copySign(Math.min(beyond, -LOG_NEAR_ZERO) - LOG_NEAR_ZERO, x.exactLog());
      return new Real(Math.exp(log), x.exactLog(), x.coordinate(), x.logJacobian());
    } else if (state instanceof Probability p && -Math.abs(p.logit()) < logLeastShare) {
      return Probability.ofLogit(Math.copySign(logLeastShare, p.logit()));
    } else if (state instanceof Parts parts
        && Shapes.least(parts.simplex().logs()) < logLeastShare) {
      return new Parts(
          Simplex.ofLogs(
              Arrays.stream(parts.simplex().logs())
                  .map(log -> Math.max(log, logLeastShare))
                  .toArray()));
    }
    return state;
  }
}
