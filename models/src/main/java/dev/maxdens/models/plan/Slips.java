package dev.maxdens.models.plan;

import dev.maxdens.core.Beta;
import dev.maxdens.core.Dirichlet;
import dev.maxdens.core.Distribution;
import dev.maxdens.core.support.Text;
import dev.maxdens.models.families.Shapes;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.state.ChainState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Warns of declarations that are valid, but are seldom what their author meant. */
final class Slips {
  private Slips() {}

  /** Returns the warnings for a model, given its priors at an ordinary state. */
  static List<String> in(ChainState example) {
    List<String> warnings = new ArrayList<>();
    Set<String> repeated = repeatedData(example);
    if (!repeated.isEmpty()) {
      warnings.add(
          Text.some(repeated)
              + " was observed more than once, and every call counts, so data that were given twice are doubled. If a line was run again, start from a new Model; if the data differ, give each call its own name.");
    }
    List<String> zeros = zeroShapes(example);
    if (!zeros.isEmpty()) {
      warnings.add(
          "The prior of "
              + Text.some(zeros)
              + " has a shape of 0. That is taken as 1e-300, so the component stays at 0 unless the data insist on it. For a structural zero as in JAGS, declare a simplex of the other components alone, and put the zeros in with Model.computed.");
    }
    return warnings;
  }

  private static Set<String> repeatedData(ChainState example) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new LinkedHashSet<>();
    for (Data data : example.layout().declared().data()) {
      if (!seen.add(data.name())) {
        repeated.add(data.name());
      }
    }
    return repeated;
  }

  private static List<String> zeroShapes(ChainState example) {
    List<String> blocks = new ArrayList<>();
    for (int n = 0; n < example.layout().size(); n++) {
      Distribution<?> prior = example.prior(n);
      if ((prior instanceof Dirichlet dirichlet && Shapes.hasZero(dirichlet))
          || (prior instanceof Beta beta && Math.min(beta.a(), beta.b()) <= Shapes.SMALLEST)) {
        blocks.add(example.layout().declared().name(n));
      }
    }
    return blocks;
  }
}
