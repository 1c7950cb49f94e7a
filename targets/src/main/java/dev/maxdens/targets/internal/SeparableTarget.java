package dev.maxdens.targets.internal;

import dev.maxdens.core.PairTarget;
import dev.maxdens.core.Simplex;
import dev.maxdens.core.support.Require;
import java.util.Arrays;

/**
 * A log density that is a sum of one term a component, so that a pair move changes two. Not API.
 */
public record SeparableTarget(int size, Terms terms) implements PairTarget {
  /** The term of component k, as a function of log xₖ. */
  public interface Terms {
    /** Returns it. */
    double at(int k, double log);
  }

  @Override
  public double logDensity(Simplex state) {
    return Arrays.stream(termsAt(state)).sum();
  }

  private double[] termsAt(Simplex state) {
    Require.components(state.size(), size);
    double[] values = new double[size];
    Arrays.setAll(values, k -> terms.at(k, state.log(k)));
    return values;
  }

  @Override
  public Tracker track(Simplex state) {
    double[] current = termsAt(state);
    return new Tracker() {
      private int first;
      private int second;
      private double firstTerm;
      private double secondTerm;

      @Override
      public double propose(
          int i, double logI, int j, double logJ, double transfer, double needed) {
        first = i;
        second = j;
        firstTerm = terms.at(i, logI);
        secondTerm = terms.at(j, logJ);
        return (firstTerm - current[i]) + (secondTerm - current[j]);
      }

      @Override
      public void accept() {
        current[first] = firstTerm;
        current[second] = secondTerm;
      }
    };
  }
}
