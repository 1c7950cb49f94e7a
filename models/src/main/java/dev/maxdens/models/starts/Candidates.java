package dev.maxdens.models.starts;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Discrete;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.families.Shapes;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Parts;
import dev.maxdens.models.graph.Real;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Generates candidate starting values for one node. Where a method takes a {@code spread}, a larger
 * one spreads the candidates further from the origin of the unconstrained scale.
 */
public final class Candidates {
  /**
   * An unconstrained value beyond this is too extreme to start from, unless the prior strongly
   * favours it.
   */
  private static final double FAR = 5;

  /** A log or a logit beyond this comes only from a prior that was meant to be uninformative. */
  private static final double ABSURD = 20;

  /**
   * The least likely of so many normal draws is more than one sd from the mean three times in four.
   */
  private static final int DRAWS_FOR_A_TAIL = 4;

  /** A flat prior has no scale of its own, so its dispersed starting values range as far as ±2⁹. */
  private static final int WIDEST_IF_FLAT = 8;

  /**
   * An extreme draw is kept if its log prior density exceeds that of a point near the origin by
   * this much.
   */
  private static final double INSISTENCE = 3;

  /** At this spread an unbounded value may be as large as 1e12, and a log as large as 200. */
  static final int WIDEST = 40;

  private static final int LONGEST_LISTED = 64;

  private Candidates() {}

  /**
   * Returns a draw from the prior, avoiding extreme values. A vague prior gives absurd draws, such
   * as 1e-400 for a precision. Such a draw is replaced by a point near the origin of the
   * unconstrained scale, if the prior density there is comparable. The larger the {@code spread},
   * the further from the origin that point may be.
   */
  static Object plausible(
      Domain domain, Distribution<?> prior, int spread, UniformRandomProvider random) {
    if (prior instanceof Dirichlet dirichlet) {
      double[] shapes = Arrays.stream(dirichlet.shapes()).map(a -> Math.max(a, 1)).toArray();
      return domain.draw(Dirichlet.of(shapes), random);
    } else if (prior instanceof Discrete counts) {
      return count(counts, random);
    }
    if (!(domain instanceof Line line)) {
      return domain.draw(prior, random);
    }
    Object near = nearOrigin(line, spread, random);
    if (prior instanceof Flat) {
      return near;
    }
    Object drawn = line.draw(prior, random);
    return Math.abs(line.coordinate(drawn)) < FAR
            || line.logDensity(prior, drawn) - line.logDensity(prior, near) > INSISTENCE
        ? drawn
        : near;
  }

  /**
   * Returns the least likely of a few draws from the prior, so that its tails are well covered. If
   * the draw's log or logit is absurdly large, returns a {@link #plausible} value instead.
   */
  static Object dispersed(Domain domain, Distribution<?> prior, UniformRandomProvider random) {
    if (!(domain instanceof Line line)) {
      return plausible(domain, prior, 0, random);
    } else if (prior instanceof Flat) {
      return nearOrigin(line, random.nextInt(WIDEST_IF_FLAT + 1), random);
    }
    Object drawn = line.draw(prior, random);
    for (int k = 1; k < DRAWS_FOR_A_TAIL; k++) {
      Object other = line.draw(prior, random);
      drawn = line.logDensity(prior, other) < line.logDensity(prior, drawn) ? other : drawn;
    }
    boolean unbounded = line instanceof Numbers range && range.isUnbounded();
    return unbounded || Math.abs(line.coordinate(drawn)) < ABSURD
        ? drawn
        : plausible(domain, prior, 0, random);
  }

  /** As {@link #plausible}, but a component whose shape is 0 starts at 0, as the prior implies. */
  static Object withZeros(Domain domain, Dirichlet prior, UniformRandomProvider random) {
    double[] shapes =
        Arrays.stream(prior.shapes()).map(a -> a <= Shapes.SMALLEST ? a : Math.max(a, 1)).toArray();
    return domain.draw(Dirichlet.of(shapes), random);
  }

  /**
   * Draws a count. If its mean is too large to draw from, returns its lower bound instead of
   * failing, because its parents may later take smaller values.
   */
  private static Object count(Discrete prior, UniformRandomProvider random) {
    try {
      return prior.sample(random);
    } catch (OutOfRange e) {
      return prior.lower();
    }
  }

  /** Returns a state within the support of the prior, however improbable it is. */
  static Object rare(Domain domain, Distribution<?> prior, UniformRandomProvider random) {
    Object state = null;
    if (prior instanceof Discrete counts) {
      long range = Math.min((long) counts.upper() - counts.lower() + 1, LONGEST_LISTED);
      state = counts.lower() + (int) random.nextLong(range);
    } else if (domain instanceof Line line) {
      state = nearOrigin(line, random.nextInt(4), random);
    }
    return state != null && Double.isFinite(domain.logDensity(prior, state))
        ? state
        : plausible(domain, prior, 0, random);
  }

  static Object nearOrigin(Line line, int spread, UniformRandomProvider random) {
    double radius =
        Math.pow(2, 1 + spread / (line instanceof Numbers range && range.isUnbounded() ? 1.0 : 6));
    return Objects.requireNonNull(line.at(random.nextDouble(-radius, radius)));
  }

  /** Returns {@code state} jittered by up to {@code radius} in each unconstrained coordinate. */
  public static Object scatter(
      Domain domain, Object state, double radius, UniformRandomProvider random) {
    if (state instanceof Parts parts) {
      return new Parts(Simplex.ofLogs(Space.jitter(parts.simplex().logs(), radius, random)));
    } else if (state instanceof Integer count) {
      return (int) Math.rint(count + random.nextDouble(-radius, radius));
    }
    Line line = (Line) domain;
    Object moved = line.at(line.coordinate(state) + random.nextDouble(-radius, radius));
    return moved == null ? state : moved;
  }

  /**
   * Converts {@code state}, which may have been drawn within narrower bounds, to its representation
   * in {@code domain}.
   */
  static Object within(Domain domain, Object state) {
    return domain instanceof Numbers range && state instanceof Real x ? range.of(x) : state;
  }
}
