package dev.maxdens.examples;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.normal;
import static dev.maxdens.models.Families.uniform;

import dev.maxdens.diagnostics.Summary;
import dev.maxdens.models.Model;

/**
 * Made-up daily levels of a river, which rises when it rains. Both records have gaps, and the last
 * day is yet to come.
 */
public final class River {
  private static final double NA = Double.NaN;
  private static final double[] RAINED = {0, 1, 0, NA, 1, 1, 0, 0, NA, 0, 1, 0, 0, 1, NA};
  private static final double[] LEVEL = {
    2.1, 2.9, 1.4, 1.6, 1.5, NA, 2.2, 0.7, 1.2, 1.4, 2.6, 1.1, NA, 1.3, NA
  };

  private River() {}

  /** Prints the parameters, and what is known of each gap. */
  public static void main(String[] arguments) {
    Model model = new Model();
    var wet = model.parameter("wet", uniform(0, 1));
    var kept = model.parameter("kept", uniform(0, 1));
    var rise = model.parameter("rise", normal(0, 2));
    var sd = model.parameter("sd", halfNormal(1));
    var rain = model.observeOrImpute("rain", RAINED, (t, v) -> bernoulli(v.get(wet)));
    model.observeOrImpute(
        "level",
        LEVEL,
        (t, v) ->
            t == 0
                ? normal(2, 1)
                : normal(v.get(kept) * v.earlier(t - 1) + v.get(rise) * v.get(rain, t), v.get(sd)));

    System.out.println(Summary.of(model.sampler().run().draws()));
  }
}
