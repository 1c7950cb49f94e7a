package dev.maxdens.models.moves;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Position;
import dev.maxdens.models.state.Line;
import dev.maxdens.models.state.Trace;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The guide of a number or a probability. Without a guess, its place is its coordinate. */
record LineGuide(int node, Line line, Pull pull) implements Guide {
  private static final Guess NONE = new Guess(Guess.Form.NORMAL, 0, 1);

  private Guess guess(@Nullable Distribution<?> prior, boolean rigid) {
    Guess own = Guess.of(prior, line);
    Guess guess = rigid ? own : pull.on(own);
    return guess == null ? NONE : guess;
  }

  /** Returns the standard deviation that the node's coordinate is guessed to have. */
  double sd(Trace trace) {
    return guess(trace.prior(node), false).sd();
  }

  @Override
  public boolean jump(Position<Trace> position, boolean fromPrior, UniformRandomProvider random) {
    Guess guess = guess(position.state().prior(node), fromPrior);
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
      Trace trace,
      @Nullable Distribution<?> next,
      boolean rigid,
      double shift,
      UniformRandomProvider random) {
    Guess before = guess(trace.prior(node), rigid);
    Guess after = guess(next, rigid);
    if (shift == 0 && before.isSameAs(after)) {
      return 0;
    }
    Object from = trace.state(node);
    double sd = after.sd();
    double stretch = sd / before.sd();
    Object to =
        line.at(after.mean() + stretch * (line.coordinate(from) - before.mean()) + sd * shift);
    if (to == null) {
      return Double.NEGATIVE_INFINITY;
    }
    trace.set(node, to);
    return Math.log(stretch);
  }

  @Override
  public double place(Trace trace, int component) {
    return guess(trace.prior(node), false).place(line.coordinate(trace.state(node)));
  }

  @Override
  public void probe(Position<Trace> position) {
    Trace trace = position.state();
    double sd = sd(trace);
    pull.probe(
        line.coordinate(trace.state(node)),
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
