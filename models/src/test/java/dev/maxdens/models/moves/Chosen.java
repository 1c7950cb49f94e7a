package dev.maxdens.models.moves;

import dev.maxdens.core.Run;
import dev.maxdens.core.Sampler;
import dev.maxdens.core.engine.CombinedMove;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.MoveSource;
import dev.maxdens.core.engine.Space;
import dev.maxdens.models.Model;
import dev.maxdens.models.Spaces;
import dev.maxdens.models.plan.ModelSpace;
import dev.maxdens.models.state.ChainState;
import java.util.List;
import java.util.function.Function;

/** Runs a model with the moves that a test chooses, and no others. */
record Chosen(ModelSpace space, Function<ChainState, List<Move<ChainState>>> moves)
    implements MoveSource<ChainState>, Space.Owner<ChainState> {
  static Run run(Model model, Function<ChainState, List<Move<ChainState>>> moves) {
    return run(model, moves, 2);
  }

  static Run run(Model model, Function<ChainState, List<Move<ChainState>>> moves, int chains) {
    ModelSpace space = Spaces.of(model);
    return Sampler.of(ChainState::refresh, new Chosen(space, moves), space.initial())
        .chains(chains)
        .draws(6000)
        .run();
  }

  @Override
  public Move<ChainState> newMove(ChainState start) {
    ChainState example = start.copy();
    example.refresh();
    List<Move<ChainState>> all = moves.apply(example);
    return all.size() == 1 ? all.get(0) : CombinedMove.inTurn(all);
  }
}
