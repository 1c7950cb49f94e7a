package dev.maxdens.models.plan;

import dev.maxdens.core.Variable;
import dev.maxdens.core.support.Cancellation;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The assignment of a model's blocks to each {@link Rule}. All chains share it. */
public final class Plan {
  final Structure structure;
  private final Map<Rule, List<Site>> blocks = new EnumMap<>(Rule.class);

  /** For each rule, the first node of each of its blocks. */
  private final Map<Rule, BitSet> firstNodes = new EnumMap<>(Rule.class);

  /**
   * Makes the plan from the dependencies at the state {@code example}, omitting the rules in {@code
   * without}. A rule that gives a block its own move cannot be omitted.
   */
  public Plan(ChainState example, Set<Rule> without) {
    structure = new Structure(example);
    boolean sweepsAlone = structure.mayBeCollapsed();
    BitSet owned = new BitSet();
    for (Rule rule : Rule.values()) {
      Cancellation.check();
      boolean own = rule.role == Rule.Role.OWN;
      boolean off = without.contains(rule) || (sweepsAlone && rule.isWeighed());
      List<Site> taken = new ArrayList<>();
      BitSet nodes = new BitSet();
      for (Site site : off && !own ? List.<Site>of() : rule.blocks(structure)) {
        if (!own || !owned.get(site.first())) {
          taken.add(site);
          nodes.set(site.first());
        }
      }
      if (own) {
        owned.or(nodes);
      }
      blocks.put(rule, taken);
      firstNodes.put(rule, nodes);
    }
  }

  List<Site> blocks(Rule rule) {
    return Objects.requireNonNull(blocks.get(rule));
  }

  /**
   * Returns the rules that apply to at least one block, and whose frequency the schedule chooses in
   * warm-up.
   */
  List<Rule> weighed() {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : Rule.values()) {
      if (rule.isWeighed() && !blocks(rule).isEmpty()) {
        rules.add(rule);
      }
    }
    return rules;
  }

  boolean takes(Rule rule, Site site) {
    return Objects.requireNonNull(firstNodes.get(rule)).get(site.first());
  }

  /** Whether the metric of NUTS is diagonal, because the full Hessian would be too costly. */
  public boolean hasDiagonalMetric() {
    return !blocks(Rule.NUTS).isEmpty() && structure.sparsity().isDiagonal();
  }

  /**
   * Names the blocks that {@code rule} applies to. An array is named once, with the number of its
   * elements that are included if that is not all of them.
   */
  public List<String> names(Rule rule) {
    List<Site> taken = blocks(rule);
    Map<String, List<Site>> arrays = new LinkedHashMap<>();
    taken.forEach(
        site ->
            arrays
                .computeIfAbsent(Variable.arrayOf(site.name()), name -> new ArrayList<>())
                .add(site));
    Map<String, Integer> sizes = new HashMap<>();
    structure.sites.forEach(
        site -> sizes.merge(Variable.arrayOf(site.name()), site.size(), Integer::sum));
    List<String> names = new ArrayList<>();
    arrays.forEach(
        (name, sites) -> {
          int count = sites.stream().mapToInt(Site::size).sum();
          int all = Objects.requireNonNull(sizes.get(name));
          names.add(count == all ? name : name + " (" + count + " of " + all + ")");
        });
    return names;
  }
}
