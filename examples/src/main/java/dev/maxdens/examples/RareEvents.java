package dev.maxdens.examples;

import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.exponential;

import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;

/** A hierarchical model of a rare event at several sites, with a Gibbs update of the user's own. */
public final class RareEvents {
  static final int[] EVENTS = {0, 0, 1, 0, 4, 0};
  static final int[] TRIALS = {800, 1200, 950, 400, 2100, 650};

  private RareEvents() {}

  static Model model() {
    Model model = new Model();
    var mean =
        model.parameter(
            "mean", Method.MAX_DENSITY.beta(Probability.of(0.001), Scale.concentration(10)));
    var kappa = model.parameter("kappa", exponential(1.0 / 1000));
    var rate =
        model.each("rate", EVENTS.length, (i, v) -> betaProportion(v.get(mean), v.get(kappa)));
    model.observe("events", EVENTS, (i, v) -> binomial(TRIALS[i], v.get(rate, i)));

    model.gibbs(
        rate.get(0),
        (v, random) ->
            betaProportion(v.get(mean), v.get(kappa))
                .posterior(EVENTS[0], TRIALS[0])
                .sample(random));
    return model.derived("per_million", v -> 1e6 * v.get(mean).value());
  }

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    Run run = model().sampler().until(Summary.reaches(400), 100_000).run();
    System.out.println(Summary.of(run.draws()));
    System.out.println(run);
  }
}
