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
import dev.maxdens.models.replay.Replay;
import dev.maxdens.models.starts.Candidates;
import dev.maxdens.models.starts.NoStart;
import dev.maxdens.models.starts.Starts;
import dev.maxdens.models.state.ChainState;
import dev.maxdens.models.state.PriorDraws;
import dev.maxdens.models.state.Recording;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The state space of a model, in the form that the sampling engine needs. */
public final class ModelSpace implements Space<ChainState> {
  /**
   * The earlier draws that a warm start fits its proposals to. A fit uses the latest two thirds of
   * its draws, so a warm-up that goes on to its full length forgets so many.
   */
  private static final int LESSONS = 450;

  /**
   * The layout with a separate term for each observation, which the search for a starting point
   * needs. The chains use a layout in which those terms are merged.
   */
  private final Layout layout;

  private final Recording recording;
  private @Nullable ChainState example;

  /**
   * Creates the space of the states of {@code layout}. Each draw records the quantities in {@code
   * request}.
   */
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

  /**
   * Returns a state with its terms evaluated, from which the moves are planned. It is the same for
   * every chain.
   */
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

  /**
   * Searches for a starting point. If the search fails, the chain starts at the {@link #example},
   * and warm-up moves it away from there.
   */
  @Override
  public ChainState start(ChainState initial, UniformRandomProvider random) {
    ChainState known = example();
    try {
      return new ChainState(known.layout(), Starts.find(layout, random).states);
    } catch (NoStart e) {
      return known.copy();
    }
  }

  /**
   * New elements of an array are drawn from their priors given the rest. Any other block that the
   * draws lack starts as usual, and so does a state that the new data rule out, if it cannot be
   * mended.
   */
  @Override
  public Start<ChainState> startAt(
      Draws draws, int chain, int iteration, UniformRandomProvider random) {
    ChainState usual = start(example(), random);
    int count = Math.min(LESSONS, iteration + 1);
    int last = chain * draws.length() + iteration;
    Replay replay =
        new Replay(
            layout,
            draws,
            IntStream.range(0, count)
                .map(r -> last - (int) ((long) r * (iteration + 1) / count))
                .toArray());
    boolean whole = replay.complete(usual.states, random);
    Optional<ChainState> found = Starts.repaired(layout, replay.states.clone(), random);
    ChainState start = found.map(own -> new ChainState(usual.layout(), own.states)).orElse(usual);
    return new Start<>(start, whole && found.isPresent() ? replay.lessons(usual.layout()) : null);
  }

  /** Returns another starting point, or null if none is found quickly. */
  @Nullable ChainState anotherStart(boolean dispersed, UniformRandomProvider random) {
    Optional<ChainState> found = Starts.tryAnother(layout, dispersed, random);
    ChainState start =
        found.isEmpty() ? null : new ChainState(example().layout(), found.get().states);
    // Terms that are each finite may still overflow in their sum.
    return start != null && Double.isFinite(start.refresh()) ? start : null;
  }

  @Override
  public Bridge<ChainState> bridge(Position<ChainState> chain) {
    return new ModelBridge(chain, example());
  }

  /**
   * Describes the initial values. A block that has none is listed by name only, because each chain
   * draws its own starting value.
   */
  @Override
  public String describeStart(ChainState initial) {
    return layout.describe(
        initial.states, Integer.MAX_VALUE, site -> layout.declared.hasInitial(site.first()));
  }

  /**
   * Whether {@code logDensity}, as stored in a checkpoint, matches {@code state}. It allows for
   * checkpoints from releases before 1.2.0, which used each prior's own formula, and whose rounding
   * error in a term was up to 0.001 for huge shapes or counts.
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
    long tuned = 0;
    for (int n : layout.nodesIn(Numbers.class)) {
      tuned += layout.declared.gibbsByNode().containsKey(layout.nodes[n].site().first()) ? 0 : 1;
    }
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
