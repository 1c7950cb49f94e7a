package dev.maxdens.core.engine;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Probabilities, recorded as logits. */
record ProbabilitySpace(String name) implements Space<Probability> {
  @Override
  public List<Variable> variables() {
    return List.of(new Variable(name, Transform.LOGIT));
  }

  @Override
  public void record(Probability state, double[] row, int offset) {
    row[offset] = state.logit();
  }

  @Override
  public Start<Probability> startAt(
      Draws draws, int chain, int iteration, UniformRandomProvider random) {
    double log = Space.logAt(draws, name, chain, iteration);
    return new Start<>(Probability.ofLog(log == 0 ? -Double.MIN_NORMAL : log));
  }

  @Override
  public Probability scatter(Probability state, double radius, UniformRandomProvider random) {
    return Probability.ofLogit(state.logit() + random.nextDouble(-radius, radius));
  }

  @Override
  public Bridge<Probability> bridge(Position<Probability> chain) {
    return new DensityBridge<>(
        chain, Beta.of(DensityBridge.SHAPE, DensityBridge.SHAPE), bridge -> bridge);
  }

  @Override
  public Probability exchange(Probability state, Archive archive) {
    return archive.exchange(state);
  }
}
