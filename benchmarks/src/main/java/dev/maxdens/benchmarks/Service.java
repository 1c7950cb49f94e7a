package dev.maxdens.benchmarks;

import static dev.maxdens.models.Families.beta;
import static dev.maxdens.models.Families.betaProportion;
import static dev.maxdens.models.Families.binomial;
import static dev.maxdens.models.Families.binomialLogit;
import static dev.maxdens.models.Families.halfNormal;
import static dev.maxdens.models.Families.logNormal;
import static dev.maxdens.models.Families.normal;

import dev.maxdens.core.Draws;
import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.StoppingRule;
import dev.maxdens.diagnostics.Loo;
import dev.maxdens.diagnostics.Summary;
import dev.maxdens.diagnostics.VariableSummary;
import dev.maxdens.models.Model;
import dev.maxdens.models.Predictor;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Times what a nightly job does with a hierarchy of 2,000 groups. Takes {@code within SECONDS},
 * {@code restart}, {@code forecast} or {@code loo}, and then perhaps {@code rates} for a hierarchy
 * of Betas in place of the logistic regression.
 */
public final class Service {
  private static final int GROUPS = 2000;
  private static final int ROWS = 6000;
  private static final int TRIALS = 20;
  private static final int SEEDS = 20;

  private Service() {}

  /** Runs one of the cases, and prints its figures. */
  public static void main(String[] arguments) {
    boolean rates = List.of(arguments).contains("rates");
    Sampler sampler = model(ROWS, GROUPS, rates).sampler();
    switch (arguments[0]) {
      case "within" ->
          timed("within", sampler.within(Duration.ofSeconds(Long.parseLong(arguments[1]))));
      case "forecast" ->
          timed("run", sampler.onSlowProgress(Duration.ofSeconds(1), System.out::println));
      case "restart" -> restart(sampler.draws(250).run().draws(), rates);
      case "loo" -> loo();
      default -> throw new IllegalArgumentException("there is no case " + arguments[0]);
    }
  }

  /**
   * Both runs come after another in the same JVM, so that neither pays more for the JIT. Each has a
   * sampler of its own, so that each pays for planning its moves. The first rule asks for a bulk
   * ESS of 400 in every variable. The second also asks for that tail ESS, and for R-hats of at most
   * 1.01.
   */
  private static void restart(Draws earlier, boolean rates) {
    Model larger = model(ROWS * 21 / 20, GROUPS, rates);
    StoppingRule essAlone = draws -> 400 / leastEss(Summary.of(draws).variables());
    for (StoppingRule rule : List.of(essAlone, Summary.reaches(400))) {
      double logRatio = 0;
      for (int seed = 1; seed <= SEEDS; seed++) {
        int draws = rule == essAlone ? 200 : 400;
        Sampler cold = larger.sampler().seed(1 + seed).draws(draws).until(rule, 5000);
        Sampler warm = larger.sampler().seed(1 + seed).draws(draws).until(rule, 5000);
        double ofCold = timed("cold", cold);
        logRatio += Math.log(timed("startFrom", warm.startFrom(earlier)) / ofCold) / SEEDS;
      }
      System.out.printf(Locale.ROOT, "geometric mean of the ratios: %.2f%n", Math.exp(logRatio));
    }
  }

  private static double leastEss(List<VariableSummary> variables) {
    return variables.stream().mapToDouble(VariableSummary::essBulk).min().orElseThrow();
  }

  /** The draws are those of a short run on a tenth of the rows, as only their number matters. */
  private static void loo() {
    Draws draws = model(10_000, 100, false).sampler().run().draws();
    long start = System.nanoTime();
    Loo loo = Loo.of(model(100_000, 100, false).logLikelihood(draws));
    System.out.printf(
        Locale.ROOT,
        "%d observations in %.1f s%n",
        loo.paretoK().length,
        (System.nanoTime() - start) / 1e9);
  }

  private static double timed(String name, Sampler sampler) {
    long start = System.nanoTime();
    Run run = sampler.run();
    double seconds = (System.nanoTime() - start) / 1e9;
    List<VariableSummary> variables = Summary.of(run.draws(), 2).variables();
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f s, %d draws a chain, ESS %.0f, R-hat %.3f %s%n",
        name,
        seconds,
        run.draws().length(),
        leastEss(variables),
        variables.stream().mapToDouble(VariableSummary::rhat).max().orElseThrow(),
        run.warnings());
    return seconds;
  }

  /** The first rows are the same whatever their number. */
  private static Model model(int rows, int groups, boolean rates) {
    Random random = new Random(1);
    double[] truth =
        DoubleStream.generate(() -> 0.7 * random.nextGaussian() - 1).limit(groups).toArray();
    int[] group = new int[rows];
    double[][] x = new double[rows][];
    int[] y = new int[rows];
    for (int i = 0; i < rows; i++) {
      group[i] = i < groups ? i : random.nextInt(groups);
      x[i] = DoubleStream.generate(random::nextGaussian).limit(3).toArray();
      double chance = 1 / (1 + Math.exp(-truth[group[i]] - (rates ? 0 : x[i][0] - x[i][1] / 2)));
      y[i] = (int) random.doubles(TRIALS).filter(u -> u < chance).count();
    }
    Model model = new Model();
    if (rates) {
      var mean = model.parameter("mean", beta(1, 1));
      var kappa = model.parameter("kappa", logNormal(2, 1));
      var rate = model.each("rate", groups, (j, v) -> betaProportion(v.get(mean), v.get(kappa)));
      return model.observe("y", y, (i, v) -> binomial(TRIALS, v.get(rate, group[i])));
    }
    var mu = model.parameter("mu", normal(0, 3));
    var sd = model.parameter("sd", halfNormal(1));
    var level = model.each("level", groups, (j, v) -> normal(v.get(mu), v.get(sd)));
    Predictor logit = Predictor.of(x, model.each("slope", 3, normal(0, 2))).plus(level, group);
    return model.observe("y", y, (i, v) -> binomialLogit(TRIALS, v.get(logit, i)));
  }
}
