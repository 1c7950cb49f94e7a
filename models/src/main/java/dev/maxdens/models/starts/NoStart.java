package dev.maxdens.models.starts;

import dev.maxdens.core.BadInputException;

/** The search for a state of positive density has failed. */
public final class NoStart extends BadInputException {
  private static final long serialVersionUID = 1;

  NoStart(String reason) {
    super("no start with a finite density was found: " + reason);
  }
}
