package dev.maxdens.models.transports;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.math.Logs;
import dev.maxdens.models.geometry.Conjugate;
import dev.maxdens.models.geometry.PseudoData;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.Changes;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A conjugate approximation of the conditional of a real number or a probability. If the prior has
 * no such approximation, a standard normal is used, so that the standardised residual is the
 * unconstrained parameter itself.
 */
public record ScalarApproximation(int node, Line line, PseudoData data) implements Approximation {
  /**
   * The cost of computing the mean and standard deviation of two Beta or Gamma approximations; see
   * {@link Layout#cost}.
   */
  private static final double GAMMA_FUNCTIONS = 5;

  /**
   * Unless it is exact, a normal has thinner tails than the conditional, and a node could stick in
   * one for a hundred sweeps. So this share of the proposals are {@link #WIDE} times as wide.
   */
  private static final double WIDE_SHARE = 0.1;

  private static final double WIDE = 2;

  private static final Conjugate NONE = new Conjugate(Conjugate.Form.NORMAL, 0, 1);

  private Conjugate guess(ChainState chain) {
    return Objects.requireNonNullElse(data.on(Conjugate.roughly(chain.prior(node), line)), NONE);
  }

  /**
   * Returns the standard deviation of the node's unconstrained parameter under the approximation.
   */
  public double sd(ChainState chain) {
    return guess(chain).sd();
  }

  @Override
  public boolean jump(
      Position<ChainState> position, double widening, UniformRandomProvider random) {
    boolean wide = !data.isExact() && random.nextDouble() < WIDE_SHARE;
    Conjugate guess = guess(position.state()).widened(wide ? WIDE : widening);
    if (!Double.isFinite(guess.a() + guess.b())) {
      return false;
    }
    double from = line.coordinate(position.state().state(node));
    double to = guess.sample(from, random);
    return Changes.offer(
        position, node, line, to, guess.logDensity(from) - guess.logDensity(to), random);
  }

  /**
   * Keeps the node's standardised residual, or draws it afresh if its conditional is known exactly.
   * If the data swamp both the old and the new prior, the node would hardly move, so it is left
   * unchanged and its likelihood need not be evaluated.
   */
  @Override
  public double transport(
      ChainState chain, @Nullable Distribution<?> next, UniformRandomProvider random) {
    Conjugate priorBefore = Conjugate.roughly(chain.prior(node), line);
    Conjugate priorAfter = Conjugate.roughly(next, line);
    Conjugate before = data.on(priorBefore);
    Conjugate after = data.on(priorAfter);
    if (before == null || after == null) {
      return new NonCentring(node).transport(chain, next, random);
    } else if (data.isExact()
        && before.isModerate()
        && after.isModerate()
        && Conjugate.isExact(chain.prior(node))
        && Conjugate.isExact(next)) {
      return redraw(chain, before, after, random);
    }
    return data.swamps(priorBefore) && data.swamps(priorAfter)
        ? 0
        : transport(chain, node, line, before, after);
  }

  /**
   * Draws the node from {@code after}, which integrates it out, and returns the log Hastings ratio.
   * A normal draw is over-relaxed in its standardised residual.
   */
  private double redraw(
      ChainState chain, Conjugate before, Conjugate after, UniformRandomProvider random) {
    chain.charge(after.form() == Conjugate.Form.NORMAL ? 0 : GAMMA_FUNCTIONS);
    double from = line.coordinate(chain.state(node));
    double to = after.sample(after.a() + after.b() * (from - before.a()) / before.b(), random);
    Object state = line.at(to);
    if (state == null) {
      return Double.NEGATIVE_INFINITY;
    }
    chain.set(node, state);
    return before.normalisedLogDensity(from) - after.normalisedLogDensity(to);
  }

  /**
   * Moves a node so that its standardised residual under {@code after} equals its current one under
   * {@code before}, and returns the log Jacobian.
   */
  static double transport(
      ChainState chain, int node, Line line, Conjugate before, Conjugate after) {
    if (before.isSameAs(after)) {
      return 0;
    }
    chain.charge(after.form() == Conjugate.Form.NORMAL ? 0 : GAMMA_FUNCTIONS);
    Object from = chain.state(node);
    double sd = after.sd();
    double sdBefore = before.sd();
    Object to = line.at(after.mean() + sd * ((line.coordinate(from) - before.mean()) / sdBefore));
    if (to == null) {
      return Double.NEGATIVE_INFINITY;
    }
    chain.set(node, to);
    return Logs.ofRatio(sd, sdBefore);
  }

  @Override
  public double residual(ChainState chain, int component) {
    return guess(chain).residual(line.coordinate(chain.state(node)));
  }

  @Override
  public void probe(Position<ChainState> position) {
    probe(position, node, line, data, sd(position.state()));
  }

  /**
   * Has {@code data} measure the derivatives of the log likelihood at the node's current value,
   * with a step based on its approximate standard deviation {@code sd}.
   */
  static void probe(
      Position<ChainState> position, int node, Line line, PseudoData data, double sd) {
    data.probe(
        line.coordinate(position.state().state(node)),
        0.3 * Math.max(1e-4, Math.min(sd, 1)),
        u -> Changes.ofOthers(position, node, line.at(u)));
  }

  @Override
  public void learn() {
    data.learn();
  }

  @Override
  public void exchange(Archive archive) {
    data.exchange(archive);
  }
}
