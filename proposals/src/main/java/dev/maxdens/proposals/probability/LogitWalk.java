package dev.maxdens.proposals.probability;

import dev.maxdens.core.Kernel;
import dev.maxdens.core.Probability;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.MetropolisHastings;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import dev.maxdens.core.engine.Tuning;
import dev.maxdens.core.math.Variates;
import dev.maxdens.proposals.tuning.AdaptiveMove;
import dev.maxdens.proposals.tuning.RobbinsMonro;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A normal random walk on the logit, with its step tuned in warm-up: what one would write by hand.
 * It is here as the benchmark's yardstick.
 */
public final class LogitWalk extends AdaptiveMove<Probability> {
  private final RobbinsMonro length =
      adapt(new RobbinsMonro(1, Tuning.WALK_ACCEPTANCE, 4, -100, 100));
  private final Tally tally = report(new Tally("logit-walk"));

  private LogitWalk() {}

  /** Returns the kernel. */
  public static Kernel<Probability> kernel() {
    MoveSource<Probability> source = example -> new LogitWalk();
    return source;
  }

  @Override
  public void step(Position<Probability> position, UniformRandomProvider random) {
    Probability from = position.state();
    Probability to = Probability.ofLogit(from.logit() + length.value() * Variates.normal(random));
    double logJacobian = to.log() + to.logComplement() - from.log() - from.logComplement();
    length.learn(tally.count(MetropolisHastings.offer(position, to, logJacobian, random)));
  }

  @Override
  public List<KernelName> kernels() {
    return List.of(new KernelName("", tally.name(), 1));
  }
}
