package dev.maxdens.models.state;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Computation;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Integers;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.graph.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What is kept of each draw: the chosen blocks, computed values, derived quantities, predictions of
 * missing observations, and log likelihoods.
 */
public final class Recording {
  /**
   * What the user has asked to record.
   *
   * @param only if not empty, the names to record instead of the default set
   * @param also the computed values to record, which are otherwise left out
   */
  public record Request(Set<String> only, Set<String> also, boolean logLikelihood) {}

  /** A value of any type, with the number of variables that it takes. */
  private record Extra(
      String name, BiFunction<ChainState, UniformRandomProvider, Object> value, int count) {}

  public final List<Variable> variables = new ArrayList<>();
  public final Set<String> mayBeConstant = new HashSet<>();
  private final Layout layout;
  private final Request request;
  private final Set<String> unknown = new LinkedHashSet<>();
  private final List<Site> sites = new ArrayList<>();
  private final List<Extra> extras = new ArrayList<>();
  private final List<ToDoubleFunction<Reader>> derived = new ArrayList<>();
  private final List<Term> observations = new ArrayList<>();
  private boolean predicts;

  /**
   * Sets up the recording. The {@code example} state is requested only if it is needed to find the
   * dimensions of some value.
   */
  public Recording(Layout layout, Request request, Supplier<ChainState> example) {
    this.layout = layout;
    this.request = request;
    unknown.addAll(request.only());
    unknown.addAll(request.also());
    for (Site site : layout.declared.sites()) {
      if (isChosen(site.name(), true)) {
        sites.add(site);
        variables.addAll(variablesOf(layout, site));
        for (int n = site.first(); n < site.end() && layout.domains[n] instanceof Integers; n++) {
          mayBeConstant.add(site.nameOf(n));
        }
      }
    }
    addExtras(example);
    for (var quantity : layout.declared.derived().entrySet()) {
      if (isChosen(quantity.getKey(), true)) {
        derived.add(quantity.getValue());
        variables.add(new Variable(quantity.getKey(), Transform.IDENTITY));
      }
    }
    if (!unknown.isEmpty()) {
      throw new BadInputException(
          "the model has nothing to record under the name " + Text.some(unknown));
    }
    if (request.logLikelihood()) {
      addLogLikelihoods();
    }
    Set<String> names = new HashSet<>();
    for (Variable variable : variables) {
      if (!names.add(variable.name())) {
        throw new BadInputException(
            "the model already has a variable named "
                + variable.name()
                + "; if its data were observed twice, start from a new Model");
      }
    }
  }

  private boolean isChosen(String name, boolean byDefault) {
    String array = Variable.arrayOf(name);
    unknown.remove(name);
    unknown.remove(array);
    return (byDefault && request.only().isEmpty())
        || request.only().contains(name)
        || request.only().contains(array)
        || request.also().contains(name)
        || request.also().contains(array);
  }

  /** Returns the variables of a block, in the order in which they are recorded. */
  public static List<Variable> variablesOf(Layout layout, Site site) {
    if (site.isPositiveDefinite()) {
      return Flattening.variables(site.name(), site.matrixOf(new double[site.size()]));
    }
    List<Variable> variables = new ArrayList<>();
    Domain domain = layout.domains[site.first()];
    for (int k = 0;
        k < (domain instanceof Simplexes simplexes ? simplexes.size() : site.size());
        k++) {
      variables.add(
          new Variable(
              domain instanceof Simplexes
                  ? site.element(Integer.toString(k + 1))
                  : site.nameOf(site.first() + k),
              domain.transform()));
    }
    return variables;
  }

  private void addExtras(Supplier<ChainState> example) {
    for (Computation computation : layout.declared.computed().values()) {
      if (isChosen(computation.name(), false)) {
        add(
            computation.name(),
            (chain, random) -> chain.values().memos.value(computation, chain.values()),
            example.get());
      }
    }
    for (Data data : layout.declared.data()) {
      for (int i = 0; i < data.size(); i++) {
        int index = i;
        if (data.isMissing(i) && isChosen(data.name(i), true)) {
          add(data.name(i), (chain, random) -> predict(chain, data, index, random), example.get());
          predicts = true;
        }
      }
    }
  }

  /**
   * Draws missing observation i. A prediction that cannot be drawn does not end the run: it is
   * recorded as NaN, and is reported.
   */
  private static Object predict(ChainState chain, Data data, int i, UniformRandomProvider random) {
    try {
      return chain.cache.evaluator.draw(data, i, random);
    } catch (BadInputException e) {
      if (chain.outOfRange == null) {
        throw e;
      }
      chain.outOfRange.addFailedPrediction(String.valueOf(e.getMessage()));
      return Double.NaN;
    }
  }

  /**
   * Adds an extra value to record. Its elements are allowed to be constant, as the start of a
   * series or a rare count may be.
   */
  private void add(
      String name,
      BiFunction<ChainState, UniformRandomProvider, Object> value,
      ChainState example) {
    example.values();
    List<Variable> own =
        Flattening.variables(name, value.apply(example, Seeds.generator(0, name, 0)));
    extras.add(new Extra(name, value, own.size()));
    variables.addAll(own);
    own.forEach(variable -> mayBeConstant.add(variable.name()));
  }

  private void addLogLikelihoods() {
    observations.addAll(layout.declared.requireObservations().observations());
    for (Variable variable :
        Space.indexed(Space.LOG_LIKELIHOOD, observations.size(), Transform.IDENTITY)) {
      variables.add(variable);
      mayBeConstant.add(variable.name());
    }
  }

  /**
   * Whether it draws missing observations, for which each state needs its own {@link
   * ChainState#predictions}.
   */
  public boolean predicts() {
    return predicts;
  }

  /** Writes one block into {@code row}, from {@code offset} on, and returns the offset after it. */
  public static int record(Layout layout, Site site, Object[] states, double[] row, int offset) {
    if (site.isMatrix()) {
      Object matrix = site.matrixAt(states);
      int count = matrix instanceof double[][] square ? square.length * square.length : site.size();
      Flattening.write(site.name(), matrix, row, offset, count);
      return offset + count;
    }
    int place = offset;
    for (int n = site.first(); n < site.end(); n++) {
      place = layout.domains[n].record(states[n], row, place);
    }
    return place;
  }

  /** Writes what is recorded of {@code chain} into {@code row}, from {@code offset} on. */
  public void record(ChainState chain, double[] row, int offset) {
    int place = offset;
    Reader values = chain.values();
    for (int s = 0; s < sites.size(); s++) {
      place = record(layout, sites.get(s), chain.states, row, place);
    }
    if (!extras.isEmpty()) {
      UniformRandomProvider random = Seeds.generator(chain.predictions, "", 0);
      for (Extra extra : extras) {
        Flattening.write(
            extra.name(), extra.value().apply(chain, random), row, place, extra.count());
        place += extra.count();
      }
    }
    for (int d = 0; d < derived.size(); d++) {
      row[place++] = derived.get(d).applyAsDouble(values);
    }
    for (Term term : observations) {
      row[place++] = chain.cache.evaluator.logDensity(term);
    }
  }
}
