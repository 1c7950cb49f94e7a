package dev.maxdens.models.replay;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Observed;
import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Require;
import dev.maxdens.models.graph.Computation;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.Observation;
import dev.maxdens.models.graph.Reader;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.Flattening;
import dev.maxdens.models.state.Recording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Data sets drawn from the model's observation distributions, each at the parameters of one
 * recorded draw. They are replicates of the fitted data, or predictions of new rows.
 */
public final class Replicates {
  /** Writes some numbers of the state at which the replay stands. */
  private interface Output {
    void write(double[] row);
  }

  private final Layout layout;
  private final Replay replay;
  private final UniformRandomProvider random;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();

  /** So many of the variables, which come first, are outcomes. */
  private int outcomes;

  /** Takes {@code count} of the draws, evenly spread over all chains. */
  public Replicates(Layout layout, Draws draws, int count, UniformRandomProvider random) {
    this.layout = layout;
    this.random = random;
    replay = Replay.spread(layout, draws, count);
  }

  /** Returns the data sets as one chain, under the observations' own names. */
  public Draws ofFittedData() {
    replay.requireWhole("replicates").standAt(0);
    Map<Data, List<List<Variable>>> ofData = addOutcomes();
    List<Observation> observations =
        layout.declared.observations().stream().filter(one -> one.data().hasFamily()).toList();
    Pointwise likelihoods = new Pointwise(replay, observations, 1);
    Map<String, Observed> observed = new HashMap<>();
    for (int i = 0; i < observations.size(); i++) {
      Observation one = observations.get(i);
      List<Variable> own = Objects.requireNonNull(ofData.get(one.data())).get(one.index(0));
      for (int k = 0; k < own.size(); k++) {
        observed.put(own.get(k).name(), likelihoods.part(i, k));
      }
    }
    return draw("observation with a family to draw replicates from").withObserved(observed);
  }

  /**
   * Returns the outcomes, the new blocks, the computed values that have one of {@code
   * computedNames} and the derived quantities, as one chain.
   */
  public Draws ofNewData(Set<String> computedNames) {
    NewBlocks newBlocks = new NewBlocks(replay);
    newBlocks.require(random);
    addOutcomes();
    replay.found.stream().filter(newBlocks::isGap).forEach(this::addBlock);
    replay.missing.forEach(this::addBlock);
    Reader values = replay.evaluator.values;
    for (Computation computed : layout.declared.computed().values()) {
      String name = computed.name();
      if (computedNames.contains(name) || computedNames.contains(Variable.arrayOf(name))) {
        add(name, () -> values.memos.value(computed, values));
      }
    }
    layout
        .declared
        .derived()
        .forEach((name, quantity) -> add(name, () -> quantity.applyAsDouble(values)));
    return draw("observation with a family, derived quantity or new block to predict");
  }

  /** Adds a draw of each observation that has a family, and returns the variables of each. */
  private Map<Data, List<List<Variable>>> addOutcomes() {
    Map<Data, List<List<Variable>>> ofData = new HashMap<>();
    for (Data data : layout.declared.data()) {
      ofData.put(
          data,
          IntStream.range(0, data.hasFamily() ? data.size() : 0)
              .mapToObj(i -> add(data.name(i), () -> replay.evaluator.draw(data, i, random)))
              .toList());
    }
    outcomes = variables.size();
    return ofData;
  }

  private List<Variable> add(String name, Supplier<Object> value) {
    List<Variable> own = Flattening.variables(name, value.get());
    int offset = variables.size();
    variables.addAll(own);
    outputs.add(row -> Flattening.write(name, value.get(), row, offset, own.size()));
    return own;
  }

  private void addBlock(Site site) {
    int offset = variables.size();
    variables.addAll(Recording.variablesOf(layout, site));
    outputs.add(row -> Recording.record(layout, site, replay.states, row, offset));
  }

  private Draws draw(String wanted) {
    if (variables.isEmpty()) {
      throw new BadInputException("the model has no " + wanted);
    }
    int count = replay.count();
    Require.memory(
        "keeping " + count + " replicates", 16.0 * count * variables.size(), "ask for fewer");
    int[] kept = kept();
    double[][][] stored = new double[kept.length][1][count];
    double[] row = new double[variables.size()];
    for (int r = 0; r < count; r++) {
      replay.standAt(r);
      replay.missing.forEach(site -> replay.drawFromPrior(site, random));
      outputs.forEach(output -> output.write(row));
      for (int v = 0; v < kept.length; v++) {
        stored[v][0][r] = row[kept[v]];
      }
    }
    return Draws.of(Arrays.stream(kept).mapToObj(variables::get).toList(), stored);
  }

  /**
   * Returns the places of the variables to keep. A gap is both an outcome and a block. The block
   * takes the outcome's place, because it is the value that later elements of a series have read.
   */
  private int[] kept() {
    Map<String, Integer> places = new LinkedHashMap<>();
    for (int v = 0; v < variables.size(); v++) {
      String name = variables.get(v).name();
      if (places.put(name, v) != null && v < outcomes) {
        throw new BadInputException("two observations are named " + name);
      }
    }
    return places.values().stream().mapToInt(v -> v).toArray();
  }
}
