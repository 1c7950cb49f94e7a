package dev.maxdens.examples;

import static dev.maxdens.models.Families.mixture;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Continuous;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;
import dev.maxdens.models.Values;
import dev.maxdens.proposals.Method;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A mixture of up to four normals, whose sparse prior empties the parts that are not needed. */
public final class Mixture {
  private Mixture() {}

  /** Prints the posterior of the mixture's density at a few points. */
  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[] y =
        IntStream.range(0, 60)
            .mapToDouble(i -> (i < 20 ? -3 : 2) + random.nextGaussian())
            .toArray();

    Model model = new Model();
    var weights = model.parameter("weights", Dirichlet.symmetric(4, 0.05));
    var means = model.each("means", 4, normal(0, 5));
    var sd = model.parameter("sd", Method.MAX_DENSITY.gamma(1, 2));
    Function<Values, Continuous> density =
        v -> mixture(v.get(weights), k -> normal(v.get(means, k), v.get(sd)));
    model.observe("y", y, (i, v) -> density.apply(v));

    // The parts have no names of their own, so record what does not depend on their order.
    model.derived("density", 5, (i, v) -> Math.exp(density.apply(v).logDensity(2.0 * i - 4)));
    model.recordOnly("sd", "density");
    System.out.println(
        Summary.of(model.sampler().until(Summary.reaches(400), 20_000).run().draws()));
  }
}
