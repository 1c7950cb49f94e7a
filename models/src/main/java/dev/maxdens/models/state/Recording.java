package dev.maxdens.models.state;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Simplexes;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.graph.Term;
import dev.maxdens.models.graph.WholeNumbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What is kept of each draw: the chosen blocks, derived quantities and log likelihoods. */
public final class Recording {
  /** The name of the observations' log likelihoods, which is the one that R's loo looks for. */
  public static final String LOG_LIKELIHOOD = "log_lik";

  private final Layout layout;
  private final int[] nodes;
  private final List<ToDoubleFunction<Reader>> derived = new ArrayList<>();
  private final List<Term> observations;
  public final List<Variable> variables = new ArrayList<>();
  public final Set<String> mayBeConstant = new HashSet<>();

  /** Records what is named in {@code chosen}, or everything if that is empty. */
  public Recording(Layout layout, Set<String> chosen, boolean logLikelihood) {
    this.layout = layout;
    Set<String> unknown = new LinkedHashSet<>(chosen);
    nodes =
        IntStream.range(0, layout.size())
            .filter(n -> isChosen(layout.nodes[n].site().name(), chosen, unknown))
            .toArray();
    Arrays.stream(nodes).forEach(this::addVariables);
    layout
        .declared
        .derived()
        .forEach(
            (name, quantity) -> {
              if (isChosen(name, chosen, unknown)) {
                derived.add(quantity);
                variables.add(new Variable(name, Transform.IDENTITY));
              }
            });
    if (!unknown.isEmpty()) {
      throw new BadInputException(
          "the model has nothing to record under the name " + Text.some(unknown));
    }
    observations =
        layout.declared.likelihood().stream()
            .filter(term -> logLikelihood && term instanceof Observation)
            .toList();
    if (logLikelihood && observations.isEmpty()) {
      throw new BadInputException(
          "the model has no observation whose log likelihood could be recorded; use observe, not term");
    }
    for (Variable variable :
        Space.indexed(LOG_LIKELIHOOD, observations.size(), Transform.IDENTITY)) {
      variables.add(variable);
      mayBeConstant.add(variable.name());
    }
    Set<String> names = new HashSet<>();
    for (Variable variable : variables) {
      if (!names.add(variable.name())) {
        throw new BadInputException("the model already has a variable named " + variable.name());
      }
    }
  }

  private static boolean isChosen(String name, Set<String> chosen, Set<String> unknown) {
    String array = Variable.arrayOf(name);
    unknown.remove(name);
    unknown.remove(array);
    return chosen.isEmpty() || chosen.contains(name) || chosen.contains(array);
  }

  private void addVariables(int n) {
    Site site = layout.nodes[n].site();
    String name = site.nameOf(n);
    Domain domain = layout.domains[n];
    if (domain instanceof Simplexes simplexes) {
      String stem =
          site.group().equals(name) ? name + "[" : name.substring(0, name.length() - 1) + ",";
      for (int i = 1; i <= simplexes.size(); i++) {
        variables.add(new Variable(stem + i + "]", Transform.LOG));
      }
    } else {
      variables.add(new Variable(name, domain.transform()));
    }
    if (domain instanceof WholeNumbers) {
      mayBeConstant.add(name);
    }
  }

  /** Writes what is recorded of {@code chain} into {@code row}, from {@code offset} on. */
  public void record(ChainState chain, double[] row, int offset) {
    int place = offset;
    Reader values = chain.values();
    for (int n : nodes) {
      place = layout.domains[n].record(chain.state(n), row, place);
    }
    for (int d = 0; d < derived.size(); d++) {
      row[place++] = derived.get(d).applyAsDouble(values);
    }
    for (Term term : observations) {
      row[place++] = chain.cache.evaluator.logDensity(term);
    }
  }
}
