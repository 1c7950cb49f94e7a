package dev.maxdens.core;

/** A run stopped because a target, proposal or update threw. The cause is what it threw. */
public final class SamplingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SamplingException(int chain, long iteration, String state, Throwable cause) {
    super(
        "chain "
            + chain
            + " failed in iteration "
            + iteration
            + " (counting warm-up) at state "
            + state
            + ": "
            + cause,
        cause);
  }
}
