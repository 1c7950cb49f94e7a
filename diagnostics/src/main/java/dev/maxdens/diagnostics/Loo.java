package dev.maxdens.diagnostics;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Observed;
import dev.maxdens.core.Variable;
import dev.maxdens.core.math.Logs;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import dev.maxdens.diagnostics.internal.Psis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How well a model predicts an observation that it was not fitted to, by Pareto-smoothed
 * leave-one-out cross-validation (Vehtari, Gelman and Gabry, 2017). It agrees with the R package
 * loo. Its {@code toString()} is a table, followed by any warnings.
 */
public final class Loo {
  private static final String LOG_LIKELIHOOD = "log_lik";

  /** With fewer draws, the tail of the ratios is too short to be fitted. */
  private static final int LEAST_DRAWS = 25;

  /** The likelihoods of a run that is worth fewer draws than this give only a rough estimate. */
  private static final double LEAST_ESS = 100;

  private final int draws;
  private final List<String> names = new ArrayList<>();
  private final List<Seen> data = new ArrayList<>();
  private final double[] elpd;
  private final double[] parameters;
  private final double[] k;
  private final double[] efficiencies;
  private final List<Integer> unreliable = new ArrayList<>();

  /** The numbers of an observation, of which there are none if they are not known. */
  @SuppressWarnings("ArrayRecordComponent") // They are compared by differsFrom.
  private record Seen(double[] lower, double[] upper) {
    static final Seen UNKNOWN = new Seen(new double[0], new double[0]);

    boolean differsFrom(Seen other) {
      return lower.length > 0
          && other.lower.length > 0
          && !(Arrays.equals(lower, other.lower) && Arrays.equals(upper, other.upper));
    }
  }

  private Loo(Draws logLikelihood, double @Nullable [] given) {
    draws =
        Require.atLeast(
            "the number of draws for leave-one-out",
            logLikelihood.chains() * logLikelihood.length(),
            LEAST_DRAWS);
    int count = logLikelihood.variables().size();
    elpd = new double[count];
    parameters = new double[count];
    k = new double[count];
    efficiencies = new double[count];
    if (given != null && given.length != count) {
      throw new BadInputException(
          count
              + " observations need as many relative efficiencies, but there are "
              + given.length);
    }
    for (int i = 0; i < count; i++) {
      String variable = logLikelihood.variables().get(i).name();
      Optional<Observed> observed = logLikelihood.observed(variable);
      names.add(observed.map(Observed::name).orElse(variable));
      data.add(observed.map(own -> new Seen(own.lower(), own.upper())).orElse(Seen.UNKNOWN));
      estimate(i, logLikelihood.values(variable), given);
    }
  }

  private void estimate(int i, double[][] chains, double @Nullable [] given) {
    double[] values = new double[draws];
    for (int c = 0; c < chains.length; c++) {
      System.arraycopy(chains[c], 0, values, c * chains[c].length, chains[c].length);
    }
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new BadInputException(
            "the log likelihood of "
                + names.get(i)
                + " is "
                + Text.number(value)
                + " at some draws; they must be from the posterior of these data");
      }
      most = Math.max(most, value);
    }
    double shift = most;
    double[][] likelihoods = Moments.map(chains, value -> Math.exp(value - shift));
    double ess = given == null ? Convergence.ess(likelihoods) : Double.NaN;
    efficiencies[i] =
        given != null
            ? Require.positive("a relative efficiency", given[i])
            : Double.isNaN(ess) ? 1 : ess / draws;
    Psis psis = new Psis(values, efficiencies[i]);
    elpd[i] = Logs.sum(Vectors.plus(values, 1, psis.logWeights));
    parameters[i] = shift + Math.log(Moments.mean(Moments.means(likelihoods))) - elpd[i];
    k[i] = psis.k();
    if (!psis.isReliable()) {
      unreliable.add(i);
    }
  }

  /**
   * Takes draws that have the array {@code log_lik}, with one element for each observation: those
   * of {@code model.logLikelihood(draws)}, of a run that recorded it, or of any sampler's files.
   */
  public static Loo of(Draws logLikelihood) {
    return new Loo(select(logLikelihood), null);
  }

  /**
   * As the other {@code of}, given for each observation the ESS of its likelihood as a share of the
   * draws, which is otherwise estimated. Give 1 for independent draws.
   */
  public static Loo of(Draws logLikelihood, double[] relativeEfficiencies) {
    return new Loo(select(logLikelihood), relativeEfficiencies);
  }

  private static Draws select(Draws draws) {
    if (draws.variables().stream()
        .noneMatch(variable -> Variable.arrayOf(variable.name()).equals(LOG_LIKELIHOOD))) {
      throw new BadInputException(
          "these draws have no log_lik; give Loo the result of model.logLikelihood(draws)");
    }
    return draws.select(LOG_LIKELIHOOD);
  }

  /**
   * Compares models of the same observations, given by name.
   *
   * @throws BadInputException if their data differ in number or, where it is known, in value
   */
  public static Comparison compare(Map<String, Loo> models) {
    return new Comparison(models);
  }

  /** Returns the expected log predictive density: the sum over the observations. More is better. */
  public double elpd() {
    return Vectors.sum(elpd);
  }

  /** Returns the standard error of {@link #elpd}, which comes from the observations' spread. */
  public double elpdError() {
    return errorOfSum(elpd);
  }

  /** Returns the effective number of parameters, p_loo. */
  public double effectiveParameters() {
    return Vectors.sum(parameters);
  }

  /** Returns the names of the observations. */
  public List<String> observations() {
    return List.copyOf(names);
  }

  /** Returns each observation's log predictive density, given all the others. */
  public double[] pointwiseElpd() {
    return elpd.clone();
  }

  /** Returns each observation's Pareto k. Above about 0.7, its estimate cannot be trusted. */
  public double[] paretoK() {
    return k.clone();
  }

  /** Returns the ESS of each observation's likelihood, as a share of the draws. */
  public double[] relativeEfficiencies() {
    return efficiencies.clone();
  }

  private static double errorOfSum(double[] terms) {
    return Math.sqrt(terms.length * Moments.variance(terms));
  }

  /** Returns reasons not to trust the estimate, with advice; empty if none was found. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!unreliable.isEmpty()) {
      List<String> worst =
          unreliable.stream()
              .sorted(Comparator.comparingDouble(i -> -k[i]))
              .map(i -> names.get(i) + " (" + Text.number(k[i], 2) + ")")
              .toList();
      boolean fewDraws = unreliable.stream().allMatch(i -> k[i] <= Psis.LARGEST_K);
      warnings.add(
          Text.format(
                  "Pareto k is above %s for %d of %d observations: %s. The elpd may be too high. ",
                  Text.number(Psis.largestK(draws), 2), worst.size(), k.length, Text.some(worst))
              + (fewDraws
                  ? "Make more draws: 2,200 or more will do."
                  : "Each of these moves the posterior too much to be left out by weighting. Check them for errors, and try a family with heavier tails. If each has a parameter of its own, integrate that out. Or refit without each one, and average its likelihood over those draws."));
    }
    List<String> slow =
        IntStream.range(0, k.length)
            .filter(i -> efficiencies[i] * draws < Math.min(LEAST_ESS, draws / 4.0))
            .mapToObj(names::get)
            .toList();
    if (!slow.isEmpty()) {
      warnings.add(
          "The likelihood has an ESS below 100 for "
              + Text.some(slow)
              + ". Check that the chains have converged, and make more draws.");
    }
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    return Text.columns(
            List.of(
                List.of("observations", "elpd_loo", "se_elpd_loo", "p_loo", "largest k"),
                List.of(
                    Integer.toString(k.length),
                    decimal(elpd()),
                    decimal(elpdError()),
                    decimal(effectiveParameters()),
                    Text.number(Arrays.stream(k).max().orElseThrow(), 2))),
            column -> false)
        + Text.warnings(warnings());
  }

  private static String decimal(double value) {
    return Text.format("%.1f", value);
  }

  /**
   * Several models of the same data, from the best to the worst by their elpd. Its {@code
   * toString()} is a table, followed by any warnings.
   */
  public static final class Comparison {
    private final Map<String, Loo> models = new LinkedHashMap<>();
    private final List<String> ranked;
    private final Loo best;
    private final double[] weights;

    private Comparison(Map<String, Loo> given) {
      Require.atLeast("the number of models to compare", given.size(), 2);
      given.entrySet().stream()
          .sorted(
              Comparator.comparingDouble((Map.Entry<String, Loo> model) -> -model.getValue().elpd())
                  .thenComparing(Map.Entry::getKey))
          .forEach(model -> models.put(model.getKey(), model.getValue()));
      ranked = List.copyOf(models.keySet());
      for (int b = 1; b < ranked.size(); b++) {
        for (int a = 0; a < b; a++) {
          requireSameData(ranked.get(a), ranked.get(b));
        }
      }
      best = model(ranked.get(0));
      weights =
          Stacking.weights(models.values().stream().map(loo -> loo.elpd).toArray(double[][]::new));
    }

    private void requireSameData(String one, String other) {
      Loo first = model(one);
      Loo second = model(other);
      String refusal = "only models of the same data can be compared, but ";
      if (first.data.size() != second.data.size()) {
        throw new BadInputException(
            Text.format(
                "%s%s has %d observations and %s has %d",
                refusal, one, first.data.size(), other, second.data.size()));
      }
      for (int i = 0; i < first.data.size(); i++) {
        if (first.data.get(i).differsFrom(second.data.get(i))) {
          throw new BadInputException(
              Text.format(
                  "%s%s in %s is not %s in %s; observe the same values, on the same scale and in the same order",
                  refusal, first.names.get(i), one, second.names.get(i), other));
        }
      }
    }

    private Loo model(String name) {
      Loo model = models.get(name);
      if (model == null) {
        throw new BadInputException(
            "no model is named " + name + "; there are " + Text.some(ranked));
      }
      return model;
    }

    /** Returns the names of the models, the best first. */
    public List<String> models() {
      return ranked;
    }

    /** Returns a model's elpd less that of the best, which is 0 or negative. */
    public double difference(String name) {
      return model(name).elpd() - best.elpd();
    }

    /** Returns the standard error of that difference, from the differences of the observations. */
    public double differenceError(String name) {
      return errorOfSum(Vectors.plus(model(name).elpd, -1, best.elpd));
    }

    /** Returns a model's stacking weight: its share of the mixture that predicts best. */
    public double weight(String name) {
      model(name);
      return weights[ranked.indexOf(name)];
    }

    /** Returns the warnings of each model, after its name. */
    public List<String> warnings() {
      return ranked.stream()
          .flatMap(name -> model(name).warnings().stream().map(text -> name + ": " + text))
          .toList();
    }

    @Override
    public String toString() {
      List<List<String>> rows = new ArrayList<>();
      rows.add(
          List.of("model", "elpd_loo", "se_elpd_loo", "p_loo", "elpd_diff", "se_diff", "weight"));
      for (String name : ranked) {
        rows.add(
            List.of(
                name,
                decimal(model(name).elpd()),
                decimal(model(name).elpdError()),
                decimal(model(name).effectiveParameters()),
                decimal(difference(name)),
                decimal(differenceError(name)),
                Text.format("%.3f", weight(name))));
      }
      return Text.columns(rows, column -> column == 0) + Text.warnings(warnings());
    }
  }
}
