package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Target;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.KernelName;
import dev.maxdens.core.engine.Move;
import dev.maxdens.core.engine.Position;
import dev.maxdens.core.engine.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;

/** Updates each block of a model in turn, given the others. */
final class ModelSweep implements Move<ModelState> {
  /** Updates one block's entry of {@code states}, in place. */
  private interface Update {
    void apply(Object[] states, Position<ModelState> position, UniformRandomProvider random);
  }

  private final ModelSpace space;
  private final List<Update> updates = new ArrayList<>();
  private final List<Move<?>> moves = new ArrayList<>();
  private final List<Tally> tallies = new ArrayList<>();
  private final List<KernelName> kernels = new ArrayList<>();

  ModelSweep(
      ModelSpace space,
      List<Term> terms,
      Map<Block<?>, BiFunction<Values, UniformRandomProvider, Object>> gibbsUpdates) {
    this.space = space;
    for (Block<?> block : space.blocks()) {
      var draw = gibbsUpdates.get(block);
      updates.add(
          draw != null
              ? gibbs(block, draw)
              : conditional(
                  block,
                  block.coordinates,
                  terms.stream().filter(term -> term.reads(block)).toList()));
    }
  }

  private Update gibbs(Block<?> block, BiFunction<Values, UniformRandomProvider, Object> draw) {
    Tally tally = new Tally(block + ": Gibbs");
    tallies.add(tally);
    kernels.add(new KernelName("", tally.name(), 0));
    return (states, position, random) -> {
      try {
        states[block.index] = draw.apply(new Values(space.model(), states, null), random);
        tally.count(true);
      } catch (RuntimeException e) {
        throw position.blame(new ModelState(space, states), e);
      }
    };
  }

  private <S> Update conditional(Block<?> block, Coordinates<?, S> coordinates, List<Term> terms) {
    Move<S> move = Move.of(coordinates.kernel(), coordinates.initial());
    move.kernels().forEach(name -> kernels.add(name.within(block.toString())));
    move.tallies().forEach(tally -> tally.prefix(block.toString()));
    tallies.addAll(move.tallies());
    moves.add(move);
    return (states, position, random) -> {
      Function<S, Object[]> with =
          state -> {
            states[block.index] = state;
            return states;
          };
      Target<S> target =
          state ->
              Term.sum(terms, space.model(), with.apply(state))
                  + coordinates.logJacobian().applyAsDouble(state);
      Position<S> own =
          new Position<>(
              target,
              coordinates.type().cast(states[block.index]),
              position.ledger(),
              state -> new ModelState(space, with.apply(state)).toString());
      move.step(own, random);
      states[block.index] = own.state();
    };
  }

  @Override
  public void step(Position<ModelState> position, UniformRandomProvider random) {
    Object[] states = position.state().blocks.clone();
    updates.forEach(update -> update.apply(states, position, random));
    ModelState next = new ModelState(space, states);
    double logDensity = position.evaluate(next);
    if (!Double.isFinite(logDensity)) {
      throw position.blame(
          next,
          new BadInputException(
              "a Gibbs update drew a state where the model's log density is not finite"));
    }
    position.moveTo(next, logDensity);
  }

  @Override
  public void retune(boolean last) {
    moves.forEach(move -> move.retune(last));
  }

  @Override
  public List<Tally> tallies() {
    return tallies;
  }

  @Override
  public List<KernelName> kernels() {
    return kernels;
  }

  @Override
  public void exchange(Archive archive) {
    moves.forEach(move -> move.exchange(archive));
  }
}
