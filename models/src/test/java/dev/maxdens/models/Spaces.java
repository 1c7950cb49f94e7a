package dev.maxdens.models;

import dev.maxdens.models.plan.ModelSpace;

/** Opens a model to the tests of other packages. */
public final class Spaces {
  private Spaces() {}

  public static ModelSpace of(Model model) {
    return model.space();
  }
}
