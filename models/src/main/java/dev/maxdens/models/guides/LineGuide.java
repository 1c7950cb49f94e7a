package dev.maxdens.models.guides;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.geometry.Guess;
import dev.maxdens.models.geometry.Pull;
import dev.maxdens.models.graph.Line;
import dev.maxdens.models.state.Changes;
import dev.maxdens.models.state.Trace;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The guide of a number or a probability. Without a guess, its place is its coordinate. */
public record LineGuide(int node, Line line, Pull pull) implements Guide {
  private static final Guess NONE = new Guess(Guess.Form.NORMAL, 0, 1);

  private @Nullable Guess guess(@Nullable Distribution<?> prior) {
    return pull.on(Guess.roughly(prior, line));
  }

  private Guess guess(Trace trace) {
    return Objects.requireNonNullElse(guess(trace.prior(node)), NONE);
  }

  /** Returns the standard deviation that the node's coordinate is guessed to have. */
  public double sd(Trace trace) {
    return guess(trace).sd();
  }

  @Override
  public boolean jump(Position<Trace> position, UniformRandomProvider random) {
    Guess guess = guess(position.state());
    if (!Double.isFinite(guess.a() + guess.b())) {
      return false;
    }
    double from = line.coordinate(position.state().state(node));
    double to = guess.sample(random);
    return Changes.offer(
        position, node, line, to, guess.logDensity(from) - guess.logDensity(to), random);
  }

  @Override
  public double carry(
      Trace trace, @Nullable Distribution<?> next, double shift, UniformRandomProvider random) {
    Guess before = guess(trace.prior(node));
    Guess after = guess(next);
    if (before == null && after == null) {
      return carry(trace, node, line, NONE, NONE, shift);
    }
    return before == null || after == null
        ? new NonCentring(node, false).carry(trace, next, 0, random)
        : carry(trace, node, line, before, after, shift);
  }

  /** Moves a node to the same place in another guess, and returns the log Jacobian. */
  static double carry(Trace trace, int node, Line line, Guess before, Guess after, double shift) {
    if (shift == 0 && before.isSameAs(after)) {
      return 0;
    }
    Object from = trace.state(node);
    double sd = after.sd();
    double sdBefore = before.sd();
    Object to =
        line.at(after.mean() + sd * ((line.coordinate(from) - before.mean()) / sdBefore + shift));
    if (to == null) {
      return Double.NEGATIVE_INFINITY;
    }
    trace.set(node, to);
    return Math.log(sd) - Math.log(sdBefore);
  }

  @Override
  public double place(Trace trace, int component) {
    return guess(trace).place(line.coordinate(trace.state(node)));
  }

  @Override
  public void probe(Position<Trace> position) {
    probe(position, node, line, pull, sd(position.state()));
  }

  /** Has {@code pull} measure around a node that is guessed to have the spread {@code sd}. */
  static void probe(Position<Trace> position, int node, Line line, Pull pull, double sd) {
    pull.probe(
        line.coordinate(position.state().state(node)),
        0.3 * Math.max(1e-4, Math.min(sd, 1)),
        u -> Changes.ofOthers(position, node, line.at(u)));
  }

  @Override
  public void learn() {
    pull.learn();
  }

  @Override
  public void exchange(Archive archive) {
    pull.exchange(archive);
  }
}
