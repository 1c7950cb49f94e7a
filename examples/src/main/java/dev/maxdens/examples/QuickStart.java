package dev.maxdens.examples;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.logNormal;

import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;

/** The README's example. */
public final class QuickStart {
  private QuickStart() {}

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    int[] trials = {800, 1200, 950, 400, 2100};
    int[] events = {0, 0, 1, 0, 4};

    Model model = new Model();
    var mean = model.parameter("mean", beta(1, 100));
    var kappa = model.parameter("kappa", logNormal(7, 1));
    var rate = model.each("rate", 5, (i, v) -> betaProportion(v.get(mean), v.get(kappa)));
    model.observe("events", events, (i, v) -> binomial(trials[i], v.get(rate, i)));
    System.out.println(Summary.of(model.sampler().draws(5000).run().draws()));
  }
}
