package dev.maxdens.proposals.simplex;

import dev.maxdens.core.engine.Adaptation;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.math.Gammas;

/**
 * A Dirichlet approximation of a chain's draws: for the estimated concentration, the Dirichlet with
 * maximum density at their geometric mean.
 */
final class DirichletFit implements Adaptation {
  private final double[] shapes;
  private boolean fitted;

  DirichletFit(int size) {
    shapes = new double[size];
  }

  void learn(SimplexMoments moments) {
    // A proposal that is a little too wide loses less than one that is a little too narrow.
    double concentration =
        Math.min(1e14, moments.concentration()) / (1 + 0.2 / Math.sqrt(shapes.length));
    fitted = concentration > 0;
    for (int i = 0; fitted && i < shapes.length; i++) {
      shapes[i] = Gammas.inverseDigamma(moments.meanLog(i) + Gammas.digamma(concentration));
    }
  }

  boolean isFitted() {
    return fitted;
  }

  double shape(int i) {
    return shapes[i];
  }

  @Override
  public void exchange(Archive archive) {
    archive.exchange(shapes);
    fitted = archive.exchange(fitted);
  }
}
