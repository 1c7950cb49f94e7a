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
  public static double evaluateChange(Position<ChainState> position) {
    position.ledger().countEvaluation();
    return valid(position, position.state().change());
  }

  private static double valid(Position<ChainState> position, double change) {
    return change < Double.POSITIVE_INFINITY
        ? change
        : position.rejectInvalid(position.state(), change);
  }

  /**
   * Returns the change in the sum of all terms except node n's own prior, if that node were set to
   * {@code state}.
   */
  public static double ofOthers(Position<ChainState> position, int n, @Nullable Object state) {
    if (state == null) {
      return Double.NaN;
    }
    ChainState chain = position.state();
    chain.set(n, state);
    evaluateChange(position);
    chain.reject();
    return chain.changeOfOthers();
  }

  /**
   * Accepts or rejects the pending change, and returns whether it was accepted. {@code
   * logCorrection} is the log Hastings ratio in the unconstrained parameters, plus the log Jacobian
   * of any deterministic map.
   */
  public static boolean offer(
      Position<ChainState> position, double logCorrection, UniformRandomProvider random) {
    return settle(
        position,
        Double.isFinite(logCorrection)
            ? evaluateChange(position) + logCorrection
            : Double.NEGATIVE_INFINITY,
        random);
  }

  /**
   * Proposes the state {@code to} for node n, with other nodes transported along with it, and
   * returns whether it was accepted. {@code transport} receives a callback that sets node n. It
   * must call that, set the other nodes to match, and return the log Jacobian of the entire map.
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

  /**
   * Proposes the unconstrained value {@code to} for node n, given the log Hastings ratio on the
   * unconstrained scale, and returns whether it was accepted.
   */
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
