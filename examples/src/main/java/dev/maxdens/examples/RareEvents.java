package dev.maxdens.examples;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Probability;
import dev.maxdens.core.Run;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Block;
import dev.maxdens.models.Model;
import dev.maxdens.models.Values;
import dev.maxdens.proposals.Method;
import dev.maxdens.proposals.Scale;
import java.util.function.Function;

/** A hierarchical model of a rare event at several sites, most of which have seen none. */
public final class RareEvents {
  static final int[] EVENTS = {0, 0, 1, 0, 4, 0};
  static final int[] TRIALS = {800, 1200, 950, 400, 2100, 650};

  private RareEvents() {}

  static Model model() {
    Model model = new Model();
    Block<Probability> mean = model.probability("mean", Probability.of(0.01));
    Block<Double> kappa = model.positive("kappa", 100);
    Beta prior = Method.MAX_DENSITY.beta(Probability.of(0.001), Scale.concentration(10));
    model.term(v -> prior.logDensity(v.get(mean)), mean);
    model.term(v -> -v.get(kappa) / 1000, kappa); // Exponential, with mean 1,000.

    Function<Values, Beta> population =
        v -> Method.MEAN.beta(v.get(mean), Scale.concentration(v.get(kappa)));
    for (int site = 0; site < EVENTS.length; site++) {
      int events = EVENTS[site];
      int trials = TRIALS[site];
      Block<Probability> rate = model.probability("rate[" + (site + 1) + "]", Probability.of(0.01));
      model.term(v -> population.apply(v).logDensity(v.get(rate)), mean, kappa, rate);
      model.term(
          v -> events * v.get(rate).log() + (trials - events) * v.get(rate).logComplement(), rate);
      model.gibbs(
          rate, (v, random) -> population.apply(v).posterior(events, trials).sample(random));
    }
    return model.derived("per_million", v -> 1e6 * v.get(mean).value());
  }

  /** Prints the posterior. */
  public static void main(String[] arguments) {
    Run run = model().sampler().dispersedStarts().until(Summary.reaches(400), 100_000).run();
    System.out.println(Summary.of(run.draws()));
    System.out.println(run);
  }
}
