package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** All that a user has said of a model. */
public record Declarations(
    List<Node> nodes,
    List<Order> orders,
    List<Term> likelihood,
    List<Data> data,
    Map<String, Computation> computed,
    Map<Integer, BiFunction<Reader, UniformRandomProvider, ?>> gibbsByNode,
    Map<Integer, Object> initialByNode,
    Map<String, ToDoubleFunction<Reader>> derived,
    Function<Reader, Object> viewer) {
  /** Returns those of an empty model, whose functions read with what {@code viewer} gives them. */
  public static Declarations empty(Function<Reader, Object> viewer) {
    return new Declarations(
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new LinkedHashMap<>(),
        new HashMap<>(),
        new HashMap<>(),
        new LinkedHashMap<>(),
        viewer);
  }

  /** Returns a copy that later declarations leave alone. */
  public Declarations copy() {
    return new Declarations(
        List.copyOf(nodes),
        List.copyOf(orders),
        List.copyOf(likelihood),
        List.copyOf(data),
        new LinkedHashMap<>(computed),
        new HashMap<>(gibbsByNode),
        new HashMap<>(initialByNode),
        new LinkedHashMap<>(derived),
        viewer);
  }

  Declarations with(List<Term> terms) {
    return new Declarations(
        nodes, orders, terms, data, computed, gibbsByNode, initialByNode, derived, viewer);
  }

  /** Returns the priors and derived quantities alone. */
  public Declarations withoutLikelihood() {
    return new Declarations(
        nodes, orders, List.of(), List.of(), computed, Map.of(), Map.of(), derived, viewer);
  }

  /** Throws an exception if there is a block to which nothing could give a distribution. */
  public void requireEachBlockInATerm() {
    Set<Integer> covered = new HashSet<>(gibbsByNode.keySet());
    for (Term term : likelihood) {
      if (!(term instanceof FreeTerm free) || free.listed().isEmpty()) {
        return;
      }
      covered.addAll(free.listed());
    }
    for (Site site : sites()) {
      if (nodes.get(site.first()) instanceof Node.Given && !covered.contains(site.first())) {
        throw new BadInputException(
            "the block " + site.name() + " is in no term and has no Gibbs update; give it a prior");
      }
    }
  }

  /** Returns a term for each observation that was seen, in the order of their declaration. */
  public List<Observation> observations() {
    List<Observation> observations = new ArrayList<>();
    for (Term term : likelihood) {
      for (int k = 0; term instanceof Observation some && k < some.size(); k++) {
        observations.add(some.single(k));
      }
    }
    return observations;
  }

  /** Throws an exception if the model has no observation, and so no pointwise log likelihood. */
  public Declarations requireObservations() {
    if (likelihood.stream().noneMatch(Observation.class::isInstance)) {
      throw new BadInputException(
          "the model has no observation whose log likelihood could be recorded; use observe, not term");
    }
    return this;
  }

  /** Returns the blocks, in the order of their declaration. */
  public List<Site> sites() {
    List<Site> sites = new ArrayList<>();
    for (int n = 0; n < nodes.size(); n = nodes.get(n).site().end()) {
      sites.add(nodes.get(n).site());
    }
    return sites;
  }

  /** Has {@code site} start at {@code value}. */
  public void setInitial(Site site, Object value) {
    List<?> values = site.split(value);
    for (int n = site.first(); n < site.end(); n++) {
      Object own = values.get(n - site.first());
      if (nodes.get(n) instanceof Node.Given given) {
        given.domain().hold(name(n), own);
        nodes.set(n, new Node.Given(site, given.domain(), own));
      } else {
        initialByNode.put(n, own);
      }
    }
  }

  /** Has {@code site} drawn by the user's update, as one block even if it has been several. */
  public void setGibbs(Site site, BiFunction<Reader, UniformRandomProvider, ?> draw) {
    for (int n = site.first(); n < site.end(); n++) {
      if (nodes.get(n) instanceof Node.Drawn node) {
        nodes.set(n, new Node.Drawn(site, node.priors(), node.index()));
      }
    }
    gibbsByNode.put(site.first(), draw);
  }

  /** Whether the user has said where node n starts. */
  public boolean hasInitial(int n) {
    return nodes.get(n) instanceof Node.Given || initialByNode.containsKey(n);
  }

  /** Returns the name of node {@code n}. */
  public String name(int n) {
    return nodes.get(n).site().nameOf(n);
  }

  /**
   * Throws an exception if the prior of node {@code reader} may not read node {@code read}, which
   * must be an earlier node.
   */
  public void requireEarlier(int read, int reader) {
    if (read >= reader) {
      throw notEarlier(name(reader), name(read));
    }
  }

  /** Returns the error for a prior that reads its own block, or a later one. */
  public static BadInputException notEarlier(String reader, String read) {
    return new BadInputException(
        "the prior of "
            + reader
            + (read.equals(reader) ? " depends on itself" : " depends on " + read)
            + "; a prior may read only the blocks declared before it");
  }
}
