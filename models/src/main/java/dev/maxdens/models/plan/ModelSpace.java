package dev.maxdens.models.plan;

import dev.maxdens.core.Distribution;
import dev.maxdens.core.Draws;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Bridge;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Footprint;
import dev.maxdens.core.support.Require;
import dev.maxdens.core.support.Seeds;
import dev.maxdens.models.families.Flat;
import dev.maxdens.models.graph.Layout;
import dev.maxdens.models.graph.ModelSize;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Numbers;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.starts.Candidates;
import dev.maxdens.models.starts.NoStart;
import dev.maxdens.models.starts.Starts;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.PriorDraws;
import dev.maxdens.models.state.Recording;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** A model's states, as the engine needs to know them. */
public final class ModelSpace implements Space<ChainState> {
  /**
   * With a term for each observation, as the search for a start needs. The chains have them merged.
   */
  private final Layout layout;

  private final Recording recording;
  private @Nullable ChainState example;

  /** Holds the states of {@code layout}, and records what is asked for. */
  public ModelSpace(Layout layout, Recording.Request request) {
    this.layout = layout;
    this.recording = new Recording(layout, request, this::example);
  }

  /** See {@link Recording#predicts}. */
  boolean predicts() {
    return recording.predicts();
  }

  /** Returns the model. */
  public Layout layout() {
    return layout;
  }

  /** Returns a state that has the initial values, and at which no term has been evaluated. */
  public ChainState initial() {
    return new ChainState(layout, Starts.ancestral(layout, Seeds.generator(0, "survey", 0)));
  }

  /** Returns a state with its terms evaluated, the same for every chain, to plan moves by. */
  public synchronized ChainState example() {
    if (example == null) {
      example = Starts.find(layout, Seeds.generator(0, "example", 0)).merged();
    }
    return example;
  }

  /** Returns independent draws from the prior, as one chain. */
  public Draws drawPrior(int count, UniformRandomProvider random) {
    PriorDraws.requirePossible(example(), "drawing from the prior");
    ChainState chain = initial();
    PriorDraws prior = new PriorDraws(layout);
    Require.memory(
        "keeping " + count + " draws of the prior",
        16.0 * count * variables().size(),
        "ask for fewer");
    double[] row = new double[variables().size()];
    double[][][] stored = new double[row.length][1][count];
    for (int i = 0; i < count; i++) {
      prior.draw(chain, random);
      record(chain, row, 0);
      for (int v = 0; v < row.length; v++) {
        stored[v][0][i] = row[v];
      }
    }
    return Draws.of(variables(), stored);
  }

  /** A chain whose own search fails starts where the example stands, and warm-up moves it away. */
  @Override
  public ChainState start(ChainState initial, UniformRandomProvider random) {
    ChainState known = example();
    try {
      return new ChainState(known.layout(), Starts.find(layout, random).states);
    } catch (NoStart e) {
      return known.copy();
    }
  }

  /** Returns a start if one is quickly found, and else null. */
  @Nullable ChainState anotherStart(boolean dispersed, UniformRandomProvider random) {
    return Starts.tryAnother(layout, dispersed, random)
        .map(found -> new ChainState(example().layout(), found.states))
        .orElse(null);
  }

  @Override
  public Bridge<ChainState> bridge(Position<ChainState> chain) {
    return new ModelBridge(chain, example());
  }

  /** A block with no initial value is given by its name alone, as each chain draws its start. */
  @Override
  public String describeStart(ChainState initial) {
    return layout.describe(
        initial.states, Integer.MAX_VALUE, site -> layout.declared.hasInitial(site.first()));
  }

  /**
   * Releases before 1.2.0 took each prior's own formula, and under huge shapes or counts rounded a
   * term by up to a thousandth.
   */
  @Override
  public boolean hadLogDensity(ChainState state, double logDensity) {
    if (!Double.isFinite(state.refresh())) {
      return false;
    }
    double sum = 0;
    double size = 1;
    for (int t = 0; t < state.layout().costs.length; t++) {
      double term = t < layout.size() ? 0 : state.term(t);
      if (t < layout.size() && layout.nodes[t] instanceof Node.Drawn node) {
        term = layout.domains[t].logDensityOfValue(node.prior(state.values()), state.state(t));
      }
      sum += term;
      size += Math.abs(term);
    }
    return Math.abs(sum - logDensity) <= 1e-3 + 1e-12 * size;
  }

  @Override
  public List<Variable> variables() {
    return recording.variables;
  }

  @Override
  public Set<String> mayBeConstant() {
    return recording.mayBeConstant;
  }

  @Override
  public Set<String> withImproperPriors() {
    Set<String> names = new HashSet<>();
    for (Site site : layout.declared.sites()) {
      Distribution<?> prior = example().prior(site.first());
      if (prior == null || prior instanceof Flat) {
        Recording.variablesOf(layout, site).forEach(variable -> names.add(variable.name()));
      }
    }
    return names;
  }

  @Override
  public List<String> warnings() {
    return Slips.in(example());
  }

  @Override
  public Footprint footprint(int chains) {
    long tuned =
        layout.declared.sites().stream()
            .filter(site -> layout.domain(site.first()) instanceof Numbers)
            .filter(site -> !layout.declared.gibbsByNode().containsKey(site.first()))
            .mapToLong(Site::size)
            .sum();
    return new ModelSize(layout.size(), (double) tuned, layout.others.length).footprint(chains);
  }

  @Override
  public void record(ChainState state, double[] row, int offset) {
    recording.record(state, row, offset);
  }

  @Override
  public ChainState scatter(ChainState state, double radius, UniformRandomProvider random) {
    return each(
        state,
        n ->
            layout.declared.hasInitial(n)
                ? Candidates.scatter(layout.domains[n], state.state(n), radius, random)
                : state.state(n));
  }

  @Override
  public ChainState exchange(ChainState state, Archive archive) {
    ChainState exchanged = each(state, n -> layout.domains[n].exchange(state.state(n), archive));
    return archive.isReading() ? exchanged : state;
  }

  private ChainState each(ChainState like, IntFunction<Object> state) {
    return new ChainState(
        like.layout(), IntStream.range(0, layout.size()).mapToObj(state).toArray());
  }
}
