package dev.maxdens.examples;

import static dev.maxdens.models.Families.exponential;
import static dev.maxdens.models.Families.halfCauchy;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;

/**
 * Sparse normal means under the Dirichlet–Laplace prior of Bhattacharya, Pati, Pillai and Dunson
 * (2015). Their Gibbs sampler needs a Gamma prior on the global scale, of one particular shape.
 * Here that prior is a half-Cauchy.
 */
public final class Shrinkage {
  private static final double[] Y = {
    7.1, -5.6, 0.4, -0.9, 1.2, 0.1, -0.3, 0.8, -1.5, 0.6, 0.2, -0.7
  };

  private Shrinkage() {}

  static Model model(double[] y) {
    Model model = new Model();
    var phi = model.parameter("phi", Dirichlet.symmetric(y.length, 0.5));
    var tau = model.parameter("tau", halfCauchy(1));
    // A normal whose variance is exponential is a Laplace.
    var psi = model.each("psi", y.length, exponential(0.5));
    var theta =
        model.each(
            "theta",
            y.length,
            (i, v) -> normal(0, Math.sqrt(v.get(psi, i)) * v.get(phi, i) * v.get(tau)));
    model.observe("y", y, (i, v) -> normal(v.get(theta, i), 1));
    return model.recordOnly("tau", "theta");
  }

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    System.out.println(
        Summary.of(model(Y).sampler().until(Summary.reaches(400), 50_000).run().draws()));
  }
}
