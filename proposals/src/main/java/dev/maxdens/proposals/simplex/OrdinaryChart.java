package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.math.Logs;
import dev.maxdens.proposals.vector.Chart;
import org.jspecify.annotations.Nullable;

/**
 * Parameterises a simplex by its components, omitting the typically largest, which is determined by
 * the others. In these coordinates a constraint on a sum of components is a straight ridge. A
 * component that is often close to zero is replaced by its log, since otherwise every step would
 * cross zero.
 */
record OrdinaryChart(Profile profile) implements Chart<Simplex> {
  private int component(int coordinate) {
    return coordinate < profile.largest() ? coordinate : coordinate + 1;
  }

  @Override
  public double[] coordinates(Simplex state) {
    double[] coordinates = new double[state.size() - 1];
    for (int d = 0; d < coordinates.length; d++) {
      int i = component(d);
      coordinates[d] = profile.isSparse(i) ? state.log(i) : state.value(i);
    }
    return coordinates;
  }

  @Override
  public @Nullable Simplex state(double[] coordinates) {
    double[] logs = new double[coordinates.length + 1];
    double sum = 0;
    for (int d = 0; d < coordinates.length; d++) {
      boolean sparse = profile.isSparse(component(d));
      if (!sparse && !(coordinates[d] > 0)) {
        return null;
      }
      logs[component(d)] = sparse ? coordinates[d] : Math.log(coordinates[d]);
      sum += sparse ? Math.exp(coordinates[d]) : coordinates[d];
    }
    if (!(sum < 1)) {
      return null;
    }
    logs[profile.largest()] = Logs.log1p(-sum);
    return Simplex.ofLogs(logs);
  }

  @Override
  public double logJacobian(Simplex state) {
    double sum = 0;
    for (int i = 0; i < state.size(); i++) {
      sum += i != profile.largest() && profile.isSparse(i) ? state.log(i) : 0;
    }
    return sum;
  }
}
