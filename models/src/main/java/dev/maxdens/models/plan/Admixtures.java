package dev.maxdens.models.plan;

import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.Move;
import dev.maxdens.models.graph.Admixture;
import dev.maxdens.models.graph.Data;
import dev.maxdens.models.graph.Declarations;
import dev.maxdens.models.graph.Site;
import dev.maxdens.models.moves.Allocation;
import dev.maxdens.models.moves.LogWalk;
import dev.maxdens.models.state.ChainState;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The simplexes that an {@link Allocation} updates, and that the other rules therefore leave alone.
 */
final class Admixtures {
  private final BitSet taken = new BitSet();

  /**
   * Each admixture, keyed by the first of its simplexes that is taken. The sweep updates the whole
   * admixture when it reaches that node.
   */
  private final Map<Integer, Admixture> leaders = new HashMap<>();

  Admixtures(ChainState example) {
    Declarations declared = example.layout().declared();
    for (Data data : declared.data()) {
      for (int k = 0; data instanceof Admixture admixture && k < admixture.nodes.length; k++) {
        int n = admixture.nodes[k];
        if (!declared.gibbsByNode().containsKey(n) && Allocation.canDraw(example, n)) {
          taken.set(n);
          if (!leaders.containsValue(admixture)) {
            leaders.put(n, admixture);
          }
        }
      }
    }
  }

  boolean takes(Site site) {
    return taken.get(site.first());
  }

  /** Returns the move for a block that {@link #takes} accepts. */
  Move<ChainState> move(Site site) {
    Admixture data = leaders.get(site.first());
    // Where another term reads the simplex, the allocation must hold it fixed.
    int n = site.first();
    Move<ChainState> walk =
        new LogWalk(n, chain -> !Allocation.canDraw(chain, n), CombinedMove.inTurn(List.of()));
    return data == null
        ? walk
        : CombinedMove.inTurn(List.of(new Allocation(data, taken::get), walk));
  }
}
