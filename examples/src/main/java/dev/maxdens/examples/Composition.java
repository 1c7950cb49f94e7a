package dev.maxdens.examples;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import dev.maxdens.targets.DirichletMultinomial;

/** The mean composition of several groups, which vary around it by an unknown amount. */
public final class Composition {
  final Model model = new Model();
  final Block<Simplex> mean;
  final Block<Double> kappa;

  Composition(int[][] counts) {
    int size = counts[0].length;
    Dirichlet prior = Dirichlet.symmetric(size, 0.5);
    DirichletMultinomial data = DirichletMultinomial.of(counts);

    mean = model.simplex("mean", Simplex.uniform(size));
    kappa = model.positive("kappa", 10);
    model.term(v -> prior.logDensity(v.get(mean)), mean);
    model.term(v -> -v.get(kappa) / 20, kappa); // Exponential, with mean 20.
    model.term(v -> data.logLikelihood(v.get(mean), v.get(kappa)), mean, kappa);
  }

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    int[][] counts = {{52, 30, 3, 0}, {70, 11, 0, 0}, {41, 44, 9, 0}, {66, 25, 1, 0}};
    System.out.println(
        Summary.of(new Composition(counts).model.sampler().dispersedStarts().run().draws()));
  }
}
