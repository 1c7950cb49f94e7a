package dev.maxdens.core.engine;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.Target;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The bridge to a bare target from the Beta or Dirichlet whose shapes are all 1/2. That is
 * Jeffreys' prior, which gives the narrow modes near a boundary about the same chance as the wider
 * ones within.
 */
final class DensityBridge<S> implements Bridge<S>, Target<S> {
  static final double SHAPE = 0.5;

  /** A position that keeps the target's own density, which a small power would lose to rounding. */
  private final class Rung extends Position<S> {
    private double logTarget;

    Rung(Target<S> tempered) {
      super(tempered, chain.state(), 0, chain.ledger(), String::valueOf);
    }

    void take(Replica<S> from) {
      logTarget = from.logTarget();
      super.moveTo(from.state(), temper(from.state(), logTarget));
    }

    @Override
    public void moveTo(S next, double nextLogDensity) {
      if (!next.equals(last)) {
        evaluate(next);
      }
      logTarget = lastLogTarget;
      super.moveTo(next, nextLogDensity);
    }
  }

  private final Position<S> chain;
  private final Distribution<S> reference;
  private final Rung rung;
  private double power;

  // The state last evaluated, which is nearly always the one that a move goes to.
  private @Nullable S last;
  private double lastLogTarget;

  /** {@code withShortcut} gives the tempered target any shortcut that the chain's own has. */
  DensityBridge(
      Position<S> chain,
      Distribution<S> reference,
      Function<DensityBridge<S>, Target<S>> withShortcut) {
    this.chain = chain;
    this.reference = reference;
    this.rung = new Rung(withShortcut.apply(this));
  }

  double power() {
    return power;
  }

  /** Returns the log density under the power of the step in progress. */
  @Override
  public double logDensity(S state) {
    lastLogTarget = chain.target().logDensity(state);
    last = state;
    return temper(state, lastLogTarget);
  }

  private double temper(S state, double logTarget) {
    return (1 - power) * reference.logDensity(state) + power * logTarget;
  }

  @Override
  public Replica<S> replica(S state) {
    return replica(state, chain.evaluate(state));
  }

  private Replica<S> replica(S state, double logTarget) {
    return new Replica<>(state, logTarget, logTarget - reference.logDensity(state));
  }

  @Override
  public Replica<S> draw(Replica<S> spare, UniformRandomProvider random) {
    return replica(reference.sample(random));
  }

  @Override
  public Replica<S> step(Replica<S> from, double rungPower, Consumer<Position<S>> move) {
    power = rungPower;
    rung.take(from);
    move.accept(rung);
    return rung.state() == from.state() ? from : replica(rung.state(), rung.logTarget);
  }
}
