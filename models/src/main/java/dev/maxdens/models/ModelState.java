package dev.maxdens.models;

import dev.maxdens.core.engine.Space;
import dev.maxdens.core.support.Text;
import java.util.Arrays;
import java.util.StringJoiner;

/** The state of every block of a model, in the coordinates that its kernel works in. */
final class ModelState implements Space.Member<ModelState> {
  final Object[] blocks;
  private final ModelSpace space;

  ModelState(ModelSpace space, Object[] blocks) {
    this.space = space;
    this.blocks = blocks;
  }

  @Override
  public ModelSpace space() {
    return space;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (Block<?> block : space.blocks()) {
      Object value = block.coordinates.valueIn(blocks[block.index]);
      text.add(
          block
              + " = "
              + (value instanceof double[] array
                  ? Arrays.stream(array).mapToObj(ModelState::describe).toList()
                  : value instanceof Double number ? describe(number) : value));
    }
    return text.toString();
  }

  private static String describe(double number) {
    return Text.number(number, 10);
  }
}
