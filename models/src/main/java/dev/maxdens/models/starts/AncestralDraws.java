package dev.maxdens.models.starts;

import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.OutOfRange;
import dev.maxdens.models.families.Joint;
import dev.maxdens.models.families.Shapes;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Domain;
import dev.maxdens.models.graph.Evaluator;
import dev.maxdens.models.graph.Node;
import dev.maxdens.models.graph.Reads;
import dev.maxdens.models.graph.Site;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws plausible states of a model by ancestral sampling: each node is drawn from its prior given
 * the earlier nodes, and the data are ignored. If a prior's parameters are out of range, the nodes
 * that it read are drawn again.
 */
final class AncestralDraws {
  private static final int TRIES = 1000;

  final Object[] states;
  final Domain[] domains;
  private final Declarations declared;
  private final UniformRandomProvider random;
  private final int[][] parents;
  private final Evaluator evaluator;
  private boolean adventurous;

  /**
   * Whether a Dirichlet shape of 0 gives a component of 0. {@link #keptZero} records whether that
   * has happened.
   */
  boolean keepsZeros;

  boolean keptZero;

  /** Whether its draws have the full width of the priors. */
  boolean dispersed;

  /**
   * Widens the elements of {@code domains} in place, to cover the priors that it encounters. Any of
   * them may be null at first.
   */
  AncestralDraws(Declarations declared, Domain[] domains, UniformRandomProvider random) {
    this.declared = declared;
    this.domains = domains;
    this.random = random;
    states = new Object[domains.length];
    parents = new int[domains.length][0];
    evaluator = new Evaluator(declared, states, new Reads(domains.length));
    claim();
  }

  /** Prepares this object for use by the calling thread. */
  void claim() {
    evaluator.reads.claim();
  }

  /**
   * Makes later draws also try values that are possible but improbable, and depart from the initial
   * values.
   */
  void venture() {
    adventurous = true;
  }

  boolean hasParents(int n) {
    return parents[n].length > 0;
  }

  /**
   * Draws a new state for every node, and returns the states.
   *
   * @throws NoStart if the parameters of some prior are out of range at every attempt
   */
  Object[] draw() {
    return draw(0, declared.nodes().size());
  }

  /** Draws the blocks of the nodes in the range [from, to), and returns the states of all nodes. */
  Object[] draw(int from, int to) {
    for (int first = from; first < to; first = declared.nodes().get(first).site().end()) {
      Site site = declared.nodes().get(first).site();
      if (declared.nodes().get(first) instanceof Node.Drawn) {
        insist(
            site,
            () -> {
              draw(site, 0);
              return site;
            });
        continue;
      }
      for (int n = site.first(); n < site.end(); n++) {
        Node.Given given = (Node.Given) declared.nodes().get(n);
        domains[n] = given.domain();
        Object initial = given.domain().hold(declared.name(n), given.initial());
        states[n] = adventurous ? Candidates.scatter(given.domain(), initial, 2, random) : initial;
      }
    }
    return states;
  }

  /**
   * Returns the prior of node n, after redrawing earlier nodes if its parameters are out of range.
   */
  Distribution<?> examplePrior(int n) {
    return insist(
        declared.nodes().get(n).site(),
        () -> {
          Distribution<?> prior = prior(n);
          if (prior instanceof Joint<?> joint) {
            joint.numbers();
          }
          return prior;
        });
  }

  private <T> T insist(Site site, Supplier<T> attempt) {
    for (int tries = 0; ; tries++) {
      try {
        return attempt.get();
      } catch (OutOfRange e) {
        int[] movable =
            Arrays.stream(evaluator.reads.nodes()).filter(n -> !declared.hasInitial(n)).toArray();
        if (movable.length == 0 || tries == TRIES) {
          throw new NoStart("the prior of " + site.name() + " fails, as " + e.getMessage());
        }
        // As the attempts go on, the draws range more widely, and more of the nodes that the prior
        // read are redrawn, sometimes with their parents.
        for (int more = random.nextInt(Math.min(tries + 1, movable.length)); more >= 0; more--) {
          redraw(movable[random.nextInt(movable.length)], random.nextInt(tries / 30 + 1));
        }
      }
    }
  }

  private void redraw(int n, int spread) {
    if (parents[n].length > 0 && spread > 0 && random.nextBoolean()) {
      redraw(parents[n][random.nextInt(parents[n].length)], spread - 1);
    }
    if (!declared.hasInitial(n)) {
      try {
        draw(declared.nodes().get(n).site(), spread);
      } catch (OutOfRange ignored) {
        // The search for a starting point will find that this prior has zero density, and repair
        // it.
      }
    }
  }

  private void draw(Site site, int spread) {
    for (int n = site.first(); n < site.end(); n++) {
      Distribution<?> prior = prior(n);
      Domain own = Domain.of(declared.name(n), prior, random);
      domains[n] = Survey.merged(declared.name(n), domains[n], own);
      Object initial = declared.initialByNode().get(n);
      if (initial != null && !adventurous) {
        states[n] = hold(n, initial);
      } else if (keepsZeros && prior instanceof Dirichlet dirichlet && Shapes.hasZero(dirichlet)) {
        states[n] = Candidates.withZeros(own, dirichlet, random);
        keptZero = true;
      } else {
        Object state =
            adventurous && random.nextBoolean()
                ? Candidates.rare(own, prior, random)
                : dispersed && spread == 0
                    ? Candidates.dispersed(own, prior, random)
                    : Candidates.plausible(own, prior, spread, random);
        states[n] = Candidates.within(domains[n], state);
      }
    }
    if (site.isOrdered() && (adventurous || !declared.hasInitial(site.first()))) {
      site.sort(states);
    }
  }

  private Object hold(int n, Object initial) {
    try {
      return domains[n].hold("the initial value of " + declared.name(n), initial);
    } catch (OutOfRange e) {
      throw new NoStart(String.valueOf(e.getMessage()));
    }
  }

  private Distribution<?> prior(int n) {
    try {
      return evaluator.prior((Node.Drawn) declared.nodes().get(n));
    } finally {
      // If the prior failed by reading a node that has no state yet, this check replaces that
      // failure with its own error.
      parents[n] = evaluator.reads.toArray();
      for (int parent : parents[n]) {
        declared.requireEarlier(parent, n);
      }
    }
  }
}
