package dev.maxdens.examples;

import static dev.maxdens.models.Families.dirichletMultinomial;
import static dev.maxdens.models.Families.exponential;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Simplex;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import java.util.Arrays;

/** The mean composition of several groups, which vary around it by an unknown amount. */
public final class Composition {
  final Model model = new Model();
  final Block<Simplex> mean;
  final Block<Double> kappa;

  Composition(int[][] counts) {
    int[] totals = Arrays.stream(counts).mapToInt(row -> Arrays.stream(row).sum()).toArray();

    mean = model.parameter("mean", Dirichlet.symmetric(counts[0].length, 0.5));
    kappa = model.parameter("kappa", exponential(1.0 / 20));
    model.observe(
        "counts", counts, (i, v) -> dirichletMultinomial(totals[i], v.get(mean), v.get(kappa)));
  }

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    int[][] counts = {{52, 30, 3, 0}, {70, 11, 0, 0}, {41, 44, 9, 0}, {66, 25, 1, 0}};
    System.out.println(Summary.of(new Composition(counts).model.sampler().run().draws()));
  }
}
