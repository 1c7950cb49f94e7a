package dev.maxdens.models;

import dev.maxdens.core.BadInputException;
import dev.maxdens.core.Transform;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The value of each block of a model. It is valid only during the call that it is passed to. */
public final class Values {
  private final Model model;
  private final Object[] states;
  private final @Nullable Set<Block<?>> visible;

  Values(Model model, Object[] states, @Nullable Set<Block<?>> visible) {
    this.model = model;
    this.states = states;
    this.visible = visible;
  }

  /** Returns the value of {@code block}. An array is a fresh copy. */
  public <T> T get(Block<T> block) {
    return block.coordinates.valueIn(state(block));
  }

  /** Returns the log of a positive number, exact even where the number itself would round to 0. */
  public double log(Block<Double> block) {
    return logsOf(block)[0];
  }

  /** Returns the logs of positive numbers, exact even where the numbers would round to 0. */
  public double[] logs(Block<double[]> block) {
    return logsOf(block);
  }

  private double[] logsOf(Block<?> block) {
    Transform transform = block.coordinates.space().variables().get(0).transform();
    return Arrays.stream((double[]) state(block)).map(transform::toLog).toArray();
  }

  private Object state(Block<?> block) {
    if (block.model != model || block.index >= states.length) {
      throw new BadInputException("the block " + block + " is not part of the model being sampled");
    }
    if (visible != null && !visible.contains(block)) {
      throw new BadInputException(
          "a term reads the block "
              + block
              + " but does not list it; add it to that call of Model.term");
    }
    return states[block.index];
  }
}
