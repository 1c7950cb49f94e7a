package dev.maxdens.core;

import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Immutable draws of named variables from chains of equal length. Accessors return fresh arrays,
 * indexed by chain and then by iteration.
 */
public final class Draws {
  /** What a run knows of each draw besides the variables, by chain and iteration. */
  static final class Statistics {
    final double[][] logDensities;
    final double @Nullable [][] divergences;

    Statistics(double[][] logDensities, double @Nullable [][] divergences) {
      this.logDensities = logDensities;
      this.divergences = divergences;
    }
  }

  /** What a run knows of its model and its sampler, for whoever judges the draws. */
  record Origin(
      Set<String> mayBeConstant,
      Set<String> withImproperPriors,
      boolean tempered,
      List<String> warnings,
      Map<String, Observed> observed) {
    static final Origin UNKNOWN = new Origin(Set.of(), Set.of(), false, List.of(), Map.of());

    Origin with(Map<String, Observed> others) {
      return new Origin(mayBeConstant, withImproperPriors, tempered, warnings, others);
    }
  }

  private final List<Variable> variables;
  private final Map<String, Integer> indexByName = new HashMap<>();
  private final Origin origin;

  /** Each variable's draws by chain and iteration, which may be computed when they are read. */
  private final List<Supplier<double[][]>> stored;

  private final int chains;
  private final @Nullable Statistics statistics;
  private final int start;
  private final int length;

  /**
   * Views the first {@code length} draws of each chain of {@code stored}, which nobody may change
   * afterwards.
   */
  Draws(
      List<Variable> variables,
      Origin origin,
      double[][][] stored,
      @Nullable Statistics statistics,
      int length) {
    this(variables, origin, held(stored), stored[0].length, statistics, 0, length);
  }

  private Draws(
      List<Variable> variables,
      Origin origin,
      List<Supplier<double[][]>> stored,
      int chains,
      @Nullable Statistics statistics,
      int start,
      int length) {
    this.chains = chains;
    this.statistics = statistics;
    this.origin = origin;
    this.start = start;
    this.variables = List.copyOf(variables);
    this.stored = stored;
    this.length = length;
    for (Variable variable : variables) {
      if (indexByName.put(variable.name(), indexByName.size()) != null) {
        throw new BadInputException("two variables are named " + variable.name());
      }
    }
  }

  private static List<Supplier<double[][]>> held(double[][][] stored) {
    List<Supplier<double[][]>> columns = new ArrayList<>();
    for (double[][] column : stored) {
      columns.add(() -> column);
    }
    return columns;
  }

  /** Copies {@code stored[variable][chain][iteration]}, each variable under its own transform. */
  public static Draws of(List<Variable> variables, double[][][] stored) {
    if (variables.isEmpty() || stored.length != variables.size() || stored[0].length == 0) {
      throw new BadInputException(
          "draws need at least one variable and one chain, and one array for each variable");
    }
    int chains = stored[0].length;
    int length = stored[0][0].length;
    double[][][] copy = new double[stored.length][][];
    for (int v = 0; v < stored.length; v++) {
      if (stored[v].length != chains
          || Arrays.stream(stored[v]).anyMatch(c -> c.length != length)) {
        throw misshapen(variables.get(v), chains, length);
      }
      copy[v] = Arrays.stream(stored[v]).map(double[]::clone).toArray(double[][]::new);
    }
    return new Draws(variables, Origin.UNKNOWN, copy, null, length);
  }

  /**
   * Returns draws that are not held, for when there are too many. Each time that variable number v
   * is read, {@code stored} is asked for its draws by chain and iteration, of which the first
   * {@code length} are used. It must always give the same, and may be called from several threads.
   */
  public static Draws onDemand(
      List<Variable> variables, int chains, int length, IntFunction<double[][]> stored) {
    Require.atLeast("the number of variables", variables.size(), 1);
    List<Supplier<double[][]>> columns = new ArrayList<>();
    for (Variable variable : variables) {
      int v = columns.size();
      columns.add(() -> requireShape(variable, stored.apply(v), chains, length));
    }
    return new Draws(
        variables,
        Origin.UNKNOWN,
        columns,
        Require.atLeast("chains", chains, 1),
        null,
        0,
        Require.atLeast("the number of draws", length, 0));
  }

  private static double[][] requireShape(
      Variable variable, double[][] draws, int chains, int length) {
    if (draws.length != chains || Arrays.stream(draws).anyMatch(chain -> chain.length < length)) {
      throw misshapen(variable, chains, length);
    }
    return draws;
  }

  private static BadInputException misshapen(Variable variable, int chains, int length) {
    return new BadInputException(
        variable.name() + " does not have " + chains + " chains of " + length + " draws");
  }

  /**
   * Returns the log likelihoods of {@code observations} as the variables {@code log_lik[1]} and so
   * on. They are not held: each is asked for when it is read.
   */
  public static Draws ofLogLikelihoods(List<Observed> observations, int chains, int length) {
    Require.atLeast("the number of observations", observations.size(), 1);
    List<Variable> variables =
        Space.indexed(Space.LOG_LIKELIHOOD, observations.size(), Transform.IDENTITY);
    Map<String, Observed> byName = new HashMap<>();
    List<Supplier<double[][]>> columns = new ArrayList<>();
    for (Observed observation : observations) {
      byName.put(variables.get(columns.size()).name(), observation);
      columns.add(observation::logLikelihood);
    }
    Origin origin = new Origin(byName.keySet(), Set.of(), false, List.of(), byName);
    return new Draws(
        variables,
        origin,
        columns,
        Require.atLeast("chains", chains, 1),
        null,
        0,
        Require.atLeast("the number of draws", length, 1));
  }

  /** Returns the variables, in recording order. */
  public List<Variable> variables() {
    return variables;
  }

  /** Returns the variable called {@code name}. */
  public Variable variable(String name) {
    return variables.get(indexOf(name));
  }

  /** Returns the number of chains. */
  public int chains() {
    return chains;
  }

  /** Returns the number of draws in each chain. */
  public int length() {
    return length;
  }

  /** Returns a variable's values, which may have rounded to 0 or 1. */
  public double[][] values(String name) {
    return map(name, variable(name).transform()::toValue);
  }

  /** Returns the logs of a variable's values, exact even where the values underflow. */
  public double[][] logs(String name) {
    return map(name, variable(name).transform()::toLog);
  }

  /** Returns a variable's draws under its {@link Variable#transform()}, with nothing lost. */
  public double[][] stored(String name) {
    return window(stored.get(indexOf(name)).get());
  }

  private double[][] window(double[][] whole) {
    double[][] window = whole.clone();
    for (int c = 0; c < window.length; c++) {
      window[c] = Arrays.copyOfRange(window[c], start, start + length);
    }
    return window;
  }

  /** Returns these draws without the first {@code count} of each chain. */
  public Draws after(int count) {
    Require.within("the number of draws to drop", count, 0, length);
    return new Draws(variables, origin, stored, chains, statistics, start + count, length - count);
  }

  /**
   * Returns the draws of these variables alone. The name of an array stands for all its elements.
   */
  public Draws select(String... names) {
    Require.atLeast("the number of names", names.length, 1);
    Map<String, Variable> byName = new LinkedHashMap<>();
    for (String name : names) {
      for (Variable variable : named(name)) {
        byName.put(variable.name(), variable);
      }
    }
    List<Variable> chosen = List.copyOf(byName.values());
    List<Supplier<double[][]>> columns = new ArrayList<>();
    for (Variable variable : chosen) {
      columns.add(stored.get(indexOf(variable.name())));
    }
    return new Draws(chosen, origin, columns, chains, statistics, start, length);
  }

  /** Returns these draws with other names for their variables, in order. */
  public Draws renamed(List<String> names) {
    if (names.size() != variables.size()) {
      throw new BadInputException(
          variables.size() + " variables need as many names, but there are " + names.size());
    }
    List<Variable> renamed = new ArrayList<>();
    Set<String> constants = new HashSet<>();
    Set<String> improper = new HashSet<>();
    Map<String, Observed> observed = new HashMap<>();
    for (Variable variable : variables) {
      String name = names.get(renamed.size());
      renamed.add(new Variable(name, variable.transform()));
      constants.addAll(mayBeConstant(variable.name()) ? Set.of(name) : Set.of());
      improper.addAll(mayHaveImproperPrior(variable.name()) ? Set.of(name) : Set.of());
      Optional.ofNullable(origin.observed.get(variable.name()))
          .ifPresent(own -> observed.put(name, own));
    }
    return new Draws(
        renamed,
        new Origin(constants, improper, origin.tempered, origin.warnings, observed),
        stored,
        chains,
        statistics,
        start,
        length);
  }

  /**
   * Returns the target's log density at each draw, if these are a run's own draws and it has them.
   */
  public Optional<double[][]> logDensities() {
    return Optional.ofNullable(statistics)
        .map(known -> window(known.logDensities))
        .filter(
            chains ->
                Arrays.stream(chains).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN));
  }

  /** Returns these draws with marks for {@link #divergences}, by chain and iteration. */
  public Draws withDivergences(double[][] marks) {
    double[][] logDensities = statistics == null ? blank() : statistics.logDensities;
    return with(new Statistics(logDensities, placed("divergences", marks)));
  }

  /** Returns these draws with their {@link #logDensities}, by chain and iteration. */
  public Draws withLogDensities(double[][] logDensities) {
    double[][] marks = statistics == null ? null : statistics.divergences;
    return with(new Statistics(placed("log densities", logDensities), marks));
  }

  private Draws with(Statistics others) {
    return new Draws(variables, origin, stored, chains, others, start, length);
  }

  private double[][] placed(String name, double[][] values) {
    if (values.length != chains()
        || Arrays.stream(values).anyMatch(chain -> chain.length != length)) {
      throw new BadInputException(
          "the " + name + " do not have " + chains() + " chains of " + length + " draws");
    }
    double[][] placed = blank();
    for (int c = 0; c < values.length; c++) {
      System.arraycopy(values[c], 0, placed[c], start, length);
    }
    return placed;
  }

  private double[][] blank() {
    double[][] blank = new double[chains()][start + length];
    Arrays.stream(blank).forEach(chain -> Arrays.fill(chain, Double.NaN));
    return blank;
  }

  /**
   * Returns 1 for each draw on the way to which a trajectory of NUTS diverged, and else 0. It is
   * empty if the run used no NUTS after warm-up, or if the draws' files do not say.
   */
  public Optional<double[][]> divergences() {
    return Optional.ofNullable(statistics).map(known -> known.divergences).map(this::window);
  }

  /**
   * Returns the values of an array, vector or simplex, by chain, iteration and element. An array of
   * simplexes comes row by row.
   */
  public double[][][] array(String name) {
    List<Variable> elements = named(name);
    double[][][] array = new double[chains()][length][elements.size()];
    for (int e = 0; e < elements.size(); e++) {
      double[][] values = values(elements.get(e).name());
      for (int c = 0; c < array.length; c++) {
        for (int i = 0; i < length; i++) {
          array[c][i][e] = values[c][i];
        }
      }
    }
    return array;
  }

  /**
   * Whether a variable may rightly never change, as a model's discrete block may if the run found
   * evidence for that. Any other that does not is taken for the sign of a stuck chain.
   */
  public boolean mayBeConstant(String name) {
    return origin.mayBeConstant.contains(variable(name).name());
  }

  /** Whether a variable is a model's block whose prior is flat, or is left to the model's terms. */
  public boolean mayHaveImproperPrior(String name) {
    return origin.withImproperPriors.contains(variable(name).name());
  }

  /** Returns the observation that a variable is the log likelihood or a replicate of, if known. */
  public Optional<Observed> observed(String name) {
    return Optional.ofNullable(origin.observed.get(variable(name).name()));
  }

  /** Returns these draws with the observations that they are replicates of, by variable. */
  public Draws withObserved(Map<String, Observed> observed) {
    observed.keySet().forEach(this::indexOf);
    return new Draws(
        variables, origin.with(Map.copyOf(observed)), stored, chains, statistics, start, length);
  }

  /** Whether these are the draws of a {@linkplain Sampler#tempered tempered} run. */
  public boolean isTempered() {
    return origin.tempered;
  }

  /**
   * Returns the signs that the model behind these draws is not what its author meant, such as data
   * that were observed twice. The run's warnings and a summary's both begin with them.
   */
  public List<String> modelWarnings() {
    return origin.warnings;
  }

  private List<Variable> named(String name) {
    if (indexByName.containsKey(name)) {
      return List.of(variable(name));
    }
    String row = name.endsWith("]") ? name.substring(0, name.length() - 1) + "," : name + "[";
    List<Variable> elements =
        variables.stream()
            .filter(v -> v.name().startsWith(row) || v.name().startsWith(name + "["))
            .toList();
    return elements.isEmpty() ? List.of(variable(name)) : elements;
  }

  private double[][] map(String name, DoubleUnaryOperator function) {
    double[][] chains = stored(name);
    for (double[] chain : chains) {
      for (int i = 0; i < chain.length; i++) {
        chain[i] = function.applyAsDouble(chain[i]);
      }
    }
    return chains;
  }

  private int indexOf(String name) {
    Integer index = indexByName.get(name);
    if (index == null) {
      throw new BadInputException(
          "no variable is named "
              + name
              + "; the first are "
              + variables.stream().limit(5).map(Variable::name).toList());
    }
    return index;
  }
}
