package dev.maxdens.core.engine;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Draws;
import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Points of a simplex, recorded as the log of each component. */
record SimplexSpace(String name, int size) implements Space<Simplex> {
  @Override
  public List<Variable> variables() {
    return Space.indexed(name, size, Transform.LOG);
  }

  @Override
  public void record(Simplex state, double[] row, int offset) {
    for (int i = 0; i < size; i++) {
      row[offset + i] = state.log(i);
    }
  }

  @Override
  public Start<Simplex> startAt(
      Draws draws, int chain, int iteration, UniformRandomProvider random) {
    Require.components(draws.select(name).variables().size(), size);
    double[] logs =
        variables().stream()
            .mapToDouble(own -> Space.logAt(draws, own.name(), chain, iteration))
            .toArray();
    return new Start<>(Simplex.ofLogs(logs));
  }

  @Override
  public Simplex scatter(Simplex state, double radius, UniformRandomProvider random) {
    return Simplex.ofLogs(Space.jitter(state.logs(), radius, random));
  }

  @Override
  public Bridge<Simplex> bridge(Position<Simplex> chain) {
    return new DensityBridge<>(
        chain,
        Dirichlet.symmetric(size, DensityBridge.SHAPE),
        bridge ->
            chain.target() instanceof PairTarget pairs ? new TemperedPairs(bridge, pairs) : bridge);
  }

  @Override
  public Simplex exchange(Simplex state, Archive archive) {
    return archive.exchange(state);
  }
}
