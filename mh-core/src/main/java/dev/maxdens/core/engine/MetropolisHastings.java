package dev.maxdens.core.engine;

import dev.maxdens.core.Proposal;
import dev.maxdens.core.ProposalFactory;
import dev.maxdens.core.math.Variates;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The Metropolis–Hastings step: one call of the factory and one of the target. Not API. */
public final class MetropolisHastings<S> implements Move<S> {
  private final ProposalFactory<S> factory;
  private final Tally tally;
  // The proposal at the current state, which was the reverse proposal when the chain came here.
  // A caller who brings a new position may have changed the state or the factory in between.
  private @Nullable Position<S> cachedPosition;
  private @Nullable S cachedState;
  private @Nullable Proposal<S> cachedProposal;

  /** Steps with the proposals of {@code factory}. */
  public MetropolisHastings(ProposalFactory<S> factory) {
    this.factory = factory;
    this.tally = new Tally(nameOf(factory));
  }

  @Override
  public void step(Position<S> position, UniformRandomProvider random) {
    tally.count(attempt(position, random));
  }

  /** Takes one step without counting it, and returns whether the chain moved. */
  public boolean attempt(Position<S> position, UniformRandomProvider random) {
    S from = position.state();
    if (position != cachedPosition || from != cachedState) {
      cachedPosition = position;
      cachedProposal = factory.at(from);
      cachedState = from;
    }
    Proposal<S> forward = cachedProposal;
    if (forward == null) {
      return false;
    }
    S to = forward.sample(random);
    Proposal<S> reverse = factory.at(to);
    double logDensity = position.evaluate(to);
    double logRatio = logDensity - position.logDensity() + logHastings(from, forward, to, reverse);
    if (!accepts(logRatio, random)) {
      return false;
    }
    position.moveTo(to, logDensity);
    cachedState = to;
    cachedProposal = reverse;
    return true;
  }

  /**
   * Moves to {@code candidate} or stays, for a move that made the proposal itself.
   *
   * @param logCorrection its log Hastings ratio, plus the log of any Jacobian
   */
  public static <S> boolean offer(
      Position<S> position, S candidate, double logCorrection, UniformRandomProvider random) {
    boolean ruledOut = logCorrection == Double.NEGATIVE_INFINITY;
    double logDensity = ruledOut ? Double.NEGATIVE_INFINITY : position.evaluate(candidate);
    boolean accepted = accepts(logDensity - position.logDensity() + logCorrection, random);
    if (accepted) {
      position.moveTo(candidate, logDensity);
    }
    return accepted;
  }

  /** Drops the cached proposal, as a move must whenever it tunes its factory. */
  public void forget() {
    cachedState = null;
  }

  /** Returns log q(from | to) − log q(to | from), which is −∞ where there is no way back. */
  public static <S> double logHastings(
      S from, Proposal<S> forward, S to, @Nullable Proposal<S> reverse) {
    return reverse == null
        ? Double.NEGATIVE_INFINITY
        : reverse.logDensity(from) - forward.logDensity(to);
  }

  /** Returns true with probability min(1, exp({@code logRatio})), and false for NaN. */
  public static boolean accepts(double logRatio, UniformRandomProvider random) {
    return logRatio > hurdle(random);
  }

  /** Draws the log of a uniform number, which the log ratio of a move must exceed. */
  public static double hurdle(UniformRandomProvider random) {
    return -Variates.exponential(random);
  }

  /** Returns a name that is the same in every run, which Object's toString() is not. */
  public static String nameOf(ProposalFactory<?> factory) {
    String name = String.valueOf(factory);
    return name.contains("@") || name.contains("$$Lambda") ? "custom" : name;
  }

  @Override
  public List<Tally> tallies() {
    return List.of(tally);
  }
}
