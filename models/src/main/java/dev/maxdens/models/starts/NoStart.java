package dev.maxdens.models.starts;

import dev.maxdens.core.BadInputException;

/** The search for a state of positive density has failed. */
public final class NoStart extends BadInputException {
  private static final long serialVersionUID = 1;

  NoStart(String reason) {
    super(
        "no start with a finite density was found: "
            + reason
            + (isOfNaN(reason)
                ? ". If the NaN stands for a missing number, declare its array by"
                    + " Model.observeOrImpute, and read it from there"
                : ""));
  }

  /** Whether a failure comes of a NaN, which is most often a gap in a covariate. */
  static boolean isOfNaN(String reason) {
    return reason.contains("NaN");
  }
}
