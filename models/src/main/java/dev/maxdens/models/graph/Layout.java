package dev.maxdens.models.graph;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Continuous;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Text;
import dev.maxdens.core.support.Vectors;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model with everything numbered. Term n, for each node n, is that node's prior; then come the
 * terms that keep blocks in order, and then the likelihood as it was declared.
 */
public final class Layout {
  /** Fewer observations gain little as one term, and are better named one by one. */
  private static final int LEAST_MERGED = 3;

  /** Any prior but a real number's is likely to need gamma functions or logs. */
  private static final double BOUNDED_PRIOR = 2;

  /** The cost of reading a number. */
  private static final double READ = 0.125;

  private static final int BLOCKS_DESCRIBED = 100;

  public final Declarations declared;
  public final Node[] nodes;
  public final Domain[] domains;

  /** The terms after the priors. */
  public final Term[] others;

  public final double[] costs;
  public final int firstLikelihood;

  /**
   * Whether each term is taken to read all that it may. A model of initial values, free-form terms
   * and Gibbs updates may keep latent values in arrays of its own, and its terms may branch on
   * those.
   */
  public final boolean goesByLists;

  /** The cell of each node's first component; the last entry is the number of cells. */
  public final int[] firstParts;

  private final int[] nodesByCell;

  /** Numbers what was declared, given the domain of each node. */
  public Layout(Declarations declared, Domain[] domains) {
    this(declared, domains, Map.of());
  }

  /** No term costs less than its reads, whose number is given for those that read very many. */
  private Layout(Declarations declared, Domain[] domains, Map<Term, Integer> reads) {
    this.declared = declared;
    nodes = declared.nodes().toArray(new Node[0]);
    this.domains = domains;
    List<Term> terms = new ArrayList<>(declared.orders());
    terms.addAll(declared.likelihood());
    others = terms.toArray(new Term[0]);
    firstLikelihood = nodes.length + declared.orders().size();
    goesByLists =
        !declared.gibbsByNode().isEmpty()
            && Arrays.stream(nodes).allMatch(Node.Given.class::isInstance)
            && Arrays.stream(others).allMatch(FreeTerm.class::isInstance);
    firstParts = new int[nodes.length + 1];
    firstParts[0] = nodes.length;
    costs = new double[nodes.length + others.length];
    for (int n = 0; n < nodes.length; n++) {
      int parts = domains[n] instanceof Simplexes simplexes ? simplexes.size() : 0;
      firstParts[n + 1] = firstParts[n] + parts;
      double own =
          domains[n] instanceof Numbers range && range.isUnbounded()
              ? 1
              : BOUNDED_PRIOR + parts / 2.0;
      costs[n] = nodes[n] instanceof Node.Drawn ? own : 0;
    }
    for (int k = 0; k < others.length; k++) {
      costs[nodes.length + k] = Math.max(others[k].cost(), READ * reads.getOrDefault(others[k], 0));
    }
    nodesByCell = new int[firstParts[nodes.length]];
    for (int n = 0; n < nodes.length; n++) {
      nodesByCell[n] = n;
      Arrays.fill(nodesByCell, firstParts[n], firstParts[n + 1], n);
    }
  }

  /**
   * Returns this model with the observations of an array that read the same cells merged into one
   * term. That is right whatever they read later, as reads are always followed. Costs then take in
   * the reads.
   */
  public Layout merged(IntFunction<int[]> cellsOfTerm) {
    IdentityHashMap<Term, Integer> reads = new IdentityHashMap<>();
    for (int t = firstLikelihood; t < costs.length; t++) {
      if (READ * cellsOfTerm.apply(t).length > costs[t]) {
        reads.put(others[t - nodes.length], cellsOfTerm.apply(t).length);
      }
    }
    List<Term> terms = new ArrayList<>();
    for (int t = firstLikelihood; t < costs.length; ) {
      if (!(term(t) instanceof Observation first)) {
        terms.add(others[t++ - nodes.length]);
        continue;
      }
      Map<IntBuffer, List<Observation>> byReads = new LinkedHashMap<>();
      for (;
          t < costs.length && term(t) instanceof Observation next && next.data() == first.data();
          t++) {
        byReads
            .computeIfAbsent(IntBuffer.wrap(cellsOfTerm.apply(t)), cells -> new ArrayList<>(1))
            .add(next);
      }
      for (List<Observation> alike : byReads.values()) {
        terms.addAll(alike.size() < LEAST_MERGED ? alike : List.of(Observation.together(alike)));
      }
    }
    return terms.size() == declared.likelihood().size() && reads.isEmpty()
        ? this
        : new Layout(declared.with(terms), domains, reads);
  }

  /** Returns what the user declared. */
  public Declarations declared() {
    return declared;
  }

  /** Returns the nodes whose domain is of this {@code kind}, in order. */
  public int[] nodesIn(Class<? extends Domain> kind) {
    BitSet found = new BitSet();
    for (int n = 0; n < nodes.length; n++) {
      found.set(n, kind.isInstance(domains[n]));
    }
    return Indices.of(found);
  }

  /** Returns the number of nodes. */
  public int size() {
    return nodes.length;
  }

  /** Returns the domain of node n. */
  public Domain domain(int n) {
    return domains[n];
  }

  /**
   * Returns a guess at the time that a term takes, where a simple prior takes 1. Tuning goes by
   * this, as a clock would not be repeatable.
   */
  public double cost(int term) {
    return costs[term];
  }

  /** Returns the cost of some terms. */
  public double cost(int[] terms) {
    double sum = 0;
    for (int term : terms) {
      sum += costs[term];
    }
    return sum;
  }

  /** Returns the cost of all terms. */
  public double totalCost() {
    return Vectors.sum(costs);
  }

  /** Returns term number {@code term}; null for a node's prior. */
  public @Nullable Term term(int term) {
    return term < nodes.length ? null : others[term - nodes.length];
  }

  /** Returns the node that a cell is, or is a component of. */
  public int nodeOf(int cell) {
    return nodesByCell[cell];
  }

  /** Returns what messages call a term. */
  public String label(int term) {
    return term < nodes.length
        ? "the prior of " + declared.name(term)
        : others[term - nodes.length].label();
  }

  /** Returns something that is equal for the terms that were declared alike. */
  public Object array(int term) {
    Term own = term(term);
    if (own == null) {
      return nodes[term].site().array();
    }
    return own instanceof Observation observation
        ? observation.data()
        : own instanceof FreeTerm free ? free.array() : own;
  }

  /** Returns the nodes that a term may have read, when its reads could not be followed. */
  public int[] allowed(int term) {
    if (term(term) instanceof FreeTerm free && !free.listed().isEmpty()) {
      return free.listed().stream().mapToInt(n -> n).sorted().toArray();
    }
    return IntStream.range(0, Math.min(term, nodes.length)).toArray();
  }

  /** Throws an exception if {@code term} is not allowed to read these cells. */
  public void requireAllowed(int term, int[] cells) {
    for (int cell : cells) {
      int n = nodesByCell[cell];
      declared.requireEarlier(n, term);
      if (!isListed(term, n)) {
        throw new BadInputException(
            "a term reads the block "
                + nodes[n].site().name()
                + " but does not list it; add it to that call of Model.term");
      }
    }
  }

  private boolean isListed(int term, int n) {
    return !(term(term) instanceof FreeTerm free)
        || free.listed().isEmpty()
        || free.listed().contains(n);
  }

  /** Throws an exception if {@code prior} allows values outside the domain of node n. */
  public void requireWithinDomain(int n, Distribution<?> prior) {
    if (domains[n] instanceof Numbers range
        && !range.isUnbounded()
        && prior instanceof Continuous numbers
        && (numbers.lower() < range.lower() || numbers.upper() > range.upper())) {
      throw new BadInputException(
          "the bounds of "
              + declared.name(n)
              + " changed with the blocks that its prior reads, but too seldom to be seen before"
              + " the run; declare it with flat(), and give its prior as a term");
    }
  }

  /** Describes {@code states} for a message. */
  public String describe(Object[] states) {
    return describe(states, BLOCKS_DESCRIBED, site -> true);
  }

  /** Describes the first {@code most} blocks of {@code states}. */
  public String describe(Object[] states, int most, Predicate<Site> hasValue) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    List<Site> sites = declared.sites();
    for (Site site : sites.subList(0, Math.min(most, sites.size()))) {
      List<String> values =
          Arrays.stream(states, site.first(), site.end()).map(Layout::describe).toList();
      String value = site.shape() == Site.Shape.SINGLE ? values.get(0) : values.toString();
      if (site.isPositiveDefinite() && !values.contains("null")) {
        value = Arrays.deepToString((double[][]) site.matrixAt(states));
      }
      text.add(hasValue.test(site) ? site.name() + " = " + value : site.name());
    }
    return (sites.size() > most ? text.add("and " + (sites.size() - most) + " more") : text)
        .toString();
  }

  private static String describe(Object state) {
    return state instanceof Real x
        ? Text.number(x.value(), 10)
        : String.valueOf(state instanceof Parts parts ? parts.simplex() : state);
  }
}
