package dev.maxdens.models.state;

import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Line;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The Metropolis–Hastings step, for a change that a move has made to a {@link ChainState}. */
public final class Changes {
  private Changes() {}

  /** Returns the change in the log density, with NaN and +∞ recorded and turned into −∞. */
  public static double price(Position<ChainState> position) {
    position.ledger().countEvaluation();
    return valid(position, position.state().change());
  }

  private static double valid(Position<ChainState> position, double change) {
    return change < Double.POSITIVE_INFINITY
        ? change
        : position.rejectInvalid(position.state(), change);
  }

  /** Returns how all terms but its own prior would change, if node n took {@code state}. */
  public static double ofOthers(Position<ChainState> position, int n, @Nullable Object state) {
    if (state == null) {
      return Double.NaN;
    }
    ChainState chain = position.state();
    chain.set(n, state);
    price(position);
    chain.reject();
    return chain.changeOfOthers();
  }

  /**
   * Keeps the change or undoes it, given its log Hastings ratio in free coordinates, with the
   * Jacobian of any map.
   */
  public static boolean offer(
      Position<ChainState> position, double logCorrection, UniformRandomProvider random) {
    return settle(
        position,
        Double.isFinite(logCorrection) ? price(position) + logCorrection : Double.NEGATIVE_INFINITY,
        random);
  }

  /**
   * Offers node n another state, given its log Hastings ratio. {@code transport} is given what sets
   * the node; it calls that, sets other nodes to follow, and returns the log Jacobian of it all.
   */
  public static boolean offer(
      Position<ChainState> position,
      int n,
      Object to,
      double logHastings,
      ToDoubleFunction<DoubleSupplier> transport,
      UniformRandomProvider random) {
    ChainState chain = position.state();
    Object from = chain.state(n);
    Domain domain = chain.layout().domain(n);
    position.ledger().countEvaluation();
    double change =
        chain.changeAlong(
            share ->
                transport.applyAsDouble(
                    () -> {
                      Object state = share == 1 ? to : domain.between(from, to, share);
                      chain.set(n, state == null ? to : state);
                      return 0;
                    }));
    return settle(
        position,
        Double.isFinite(logHastings)
            ? valid(position, change) + logHastings
            : Double.NEGATIVE_INFINITY,
        random);
  }

  private static boolean settle(
      Position<ChainState> position, double logRatio, UniformRandomProvider random) {
    boolean accepted = MetropolisHastings.accepts(logRatio, random);
    if (accepted) {
      position.state().accept();
    } else {
      position.state().reject();
    }
    return accepted;
  }

  /** Offers node n another coordinate, given the log Hastings ratio in coordinates. */
  public static boolean offer(
      Position<ChainState> position,
      int n,
      Line line,
      double to,
      double logHastings,
      UniformRandomProvider random) {
    Object next = line.at(to);
    if (next == null) {
      return false;
    }

    position.state().set(n, next);
    return offer(position, logHastings, random);
  }
}
