package dev.maxdens.benchmarks.posteriors;

import static dev.maxdens.models.Families.bernoulli;
import static dev.maxdens.models.Families.bernoulliLogit;
import static dev.maxdens.models.Families.gamma;
import static dev.maxdens.models.Families.multiNormalPrecision;
import static dev.maxdens.models.Families.normalPrecision;
import static dev.maxdens.models.Families.uniform;
import static dev.maxdens.models.Families.wishartRate;

import dev.maxdens.models.Model;
import java.io.IOException;
import java.util.Arrays;

/** Runs {@link Posteriors} with two more BUGS examples, which the last release cannot express. */
public final class Recent {
  private Recent() {}

  /** Takes the arguments of {@link Posteriors#main}. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Posteriors.run(arguments, Recent::of);
  }

  static Model of(String name, Data data) {
    return switch (name) {
      case "cervix" -> cervix(data.reals("x"), data.ints("d"), data.ints("w"));
      case "growth" ->
          growth(data.reals("x"), data.matrix("Y", data.count("T")), data.matrix("R", 2));
      default -> Models.of(name, data);
    };
  }

  private static Model cervix(double[] exposed, int[] ill, int[] test) {
    Model model = new Model();
    var q = model.parameter("q", uniform(0, 1));
    var beta0 = model.parameter("beta0", normalPrecision(0, 1e-5));
    var beta = model.parameter("beta", normalPrecision(0, 1e-5));
    var phi = model.each("phi", 2, 2, uniform(0, 1));
    var x = model.observeOrImpute("x", exposed, (i, v) -> bernoulli(v.get(q)));
    model.observe("d", ill, (i, v) -> bernoulliLogit(v.get(beta0) + v.get(beta) * v.get(x, i)));
    model.observe("w", test, (i, v) -> bernoulli(v.get(phi, v.get(x, i), ill[i])));
    return model.recordOnly("q", "beta0", "beta", "phi");
  }

  private static Model growth(double[] age, double[][] weight, double[][] rate) {
    Model model = new Model();
    double middle = Arrays.stream(age).sum() / age.length;
    var mu = model.each("mu", 2, normalPrecision(0, 1e-5));
    var omega = model.parameter("Omega", wishartRate(2, rate));
    var tau = model.parameter("tau", gamma(0.001, 0.001));
    var line =
        model.each("line", weight.length, (i, v) -> multiNormalPrecision(v.get(mu), v.get(omega)));
    model.observe(
        "Y",
        weight,
        (i, j, v) ->
            normalPrecision(v.get(line, i, 0) + v.get(line, i, 1) * (age[j] - middle), v.get(tau)));
    return model.derived(
        "r",
        v -> {
          double[][] precision = v.get(omega);
          return -precision[0][1] / Math.sqrt(precision[0][0] * precision[1][1]);
        });
  }
}
