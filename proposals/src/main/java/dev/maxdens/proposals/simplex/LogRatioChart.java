package dev.maxdens.proposals.simplex;

import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.proposals.vector.Chart;

/**
 * The additive log-ratio parameterisation, with the typically largest component as the reference.
 * Its Jacobian is the product of all the components.
 */
record LogRatioChart(Profile profile) implements Chart<Simplex> {
  @Override
  public double[] coordinates(Simplex state) {
    int base = profile.largest();
    double[] ratios = new double[state.size() - 1];
    for (int d = 0; d < ratios.length; d++) {
      ratios[d] = state.log(d < base ? d : d + 1) - state.log(base);
    }
    return ratios;
  }

  @Override
  public Simplex state(double[] ratios) {
    double[] logs = new double[ratios.length + 1];
    for (int d = 0; d < ratios.length; d++) {
      logs[d < profile.largest() ? d : d + 1] = ratios[d];
    }
    return Simplex.ofLogs(logs);
  }

  @Override
  public double logJacobian(Simplex state) {
    return Vectors.sum(state.logs());
  }
}
