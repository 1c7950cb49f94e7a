package dev.maxdens.models;

import dev.maxdens.core.Transform;
import dev.maxdens.core.Variable;
import dev.maxdens.core.engine.Archive;
import dev.maxdens.core.engine.Space;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;

/** A model's states: its blocks side by side, recorded with its derived quantities after them. */
final class ModelSpace implements Space<ModelState> {
  private final Model model;
  private final List<Block<?>> blocks;
  private final Collection<ToDoubleFunction<Values>> derived;
  private final List<Variable> variables = new ArrayList<>();
  private final int[] offsets;

  ModelSpace(Model model, List<Block<?>> blocks, Map<String, ToDoubleFunction<Values>> derived) {
    this.model = model;
    this.blocks = blocks;
    this.derived = derived.values();
    this.offsets = new int[blocks.size()];
    for (Block<?> block : blocks) {
      offsets[block.index] = variables.size();
      variables.addAll(block.coordinates.space().variables());
    }
    derived.keySet().forEach(name -> variables.add(new Variable(name, Transform.IDENTITY)));
  }

  Model model() {
    return model;
  }

  List<Block<?>> blocks() {
    return blocks;
  }

  ModelState initial() {
    return each(block -> block.coordinates.initial());
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public void record(ModelState state, double[] row, int offset) {
    for (Block<?> block : blocks) {
      block.coordinates.record(state.blocks[block.index], row, offset + offsets[block.index]);
    }
    int place = offset + variables.size() - derived.size();
    for (ToDoubleFunction<Values> quantity : derived) {
      row[place++] = quantity.applyAsDouble(new Values(model, state.blocks, null));
    }
  }

  @Override
  public ModelState scatter(ModelState state, double radius, UniformRandomProvider random) {
    return each(block -> block.coordinates.scatter(state.blocks[block.index], radius, random));
  }

  @Override
  public ModelState exchange(ModelState state, Archive archive) {
    return each(block -> block.coordinates.exchange(state.blocks[block.index], archive));
  }

  private ModelState each(Function<Block<?>, Object> state) {
    return new ModelState(this, blocks.stream().map(state).toArray());
  }
}
