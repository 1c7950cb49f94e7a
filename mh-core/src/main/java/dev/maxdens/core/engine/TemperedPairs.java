package dev.maxdens.core.engine;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;

/** A tempered target that keeps the shortcut of the target itself. */
record TemperedPairs(DensityBridge<Simplex> bridge, PairTarget target) implements PairTarget {
  @Override
  public double logDensity(Simplex state) {
    return bridge.logDensity(state);
  }

  @Override
  public Tracker track(Simplex state) {
    Tracker own = target.track(state);
    double[] logs = state.logs();
    double power = bridge.power();
    return new Tracker() {
      private int first;
      private int second;
      private double firstLog;
      private double secondLog;

      @Override
      public double propose(
          int i, double logI, int j, double logJ, double transfer, double needed) {
        first = i;
        second = j;
        firstLog = logI;
        secondLog = logJ;
        double reference =
            (1 - power) * (DensityBridge.SHAPE - 1) * (logI - logs[i] + logJ - logs[j]);
        double rest = (needed - reference) / power;
        double change = own.propose(i, logI, j, logJ, transfer, rest);
        return change <= rest ? Double.NEGATIVE_INFINITY : reference + power * change;
      }

      @Override
      public void accept() {
        own.accept();
        logs[first] = firstLog;
        logs[second] = secondLog;
      }
    };
  }
}
