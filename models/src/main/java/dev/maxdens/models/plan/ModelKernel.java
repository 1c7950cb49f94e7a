package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Space;
import dev.maxdens.models.state.ChainState;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The transition kernel of a model. It makes one {@link Plan}, which all chains share. */
public final class ModelKernel implements MoveSource<ChainState>, Space.Owner<ChainState> {
  private final ModelSpace space;
  private final Set<Rule> without;
  private @Nullable Plan plan;

  /** Samples the states of {@code space}, omitting the rules in {@code without}. */
  public ModelKernel(ModelSpace space, Set<Rule> without) {
    this.space = space;
    this.without = without;
  }

  @Override
  public ModelSpace space() {
    return space;
  }

  /** Returns the plan. */
  public synchronized Plan plan() {
    if (plan == null) {
      UnreadRows.refuse(space.example());
      plan = new Plan(space.example(), without);
    }
    return plan;
  }

  @Override
  public Move<ChainState> newMove(ChainState start) {
    return new ModelMove(space, plan());
  }
}
