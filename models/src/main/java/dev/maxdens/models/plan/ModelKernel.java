package dev.maxdens.models.plan;

import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Space;
import dev.maxdens.models.state.ChainState;
import org.jspecify.annotations.Nullable;

/** The kernel of a model. It studies the model once, for all chains. */
public final class ModelKernel implements MoveSource<ChainState>, Space.Owner<ChainState> {
  private final ModelSpace space;
  private @Nullable Structure structure;

  /** Moves the states of {@code space}. */
  public ModelKernel(ModelSpace space) {
    this.space = space;
  }

  @Override
  public ModelSpace space() {
    return space;
  }

  @Override
  public synchronized Move<ChainState> newMove(ChainState start) {
    if (structure == null) {
      structure = new Structure(space.example());
    }
    return new Assembly(structure).move();
  }
}
