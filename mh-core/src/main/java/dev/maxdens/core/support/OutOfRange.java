package dev.maxdens.core.support;

import dev.maxdens.core.BadInputException;

/** A number outside its range. At a state that a model proposes, it is a rejection. Not API. */
public final class OutOfRange extends BadInputException {
  private static final long serialVersionUID = 1;

  /** Reports {@code message}. */
  public OutOfRange(String message) {
    super(message);
  }
}
