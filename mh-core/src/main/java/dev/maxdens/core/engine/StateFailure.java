package dev.maxdens.core.engine;

/** Carries a user's exception, with the state that caused it as the message. Not API. */
public final class StateFailure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final RuntimeException original;

  /** Marks {@code original} with {@code state}. */
  public StateFailure(String state, RuntimeException original) {
    super(state, original);
    this.original = original;
  }

  /** Returns what the user's code threw. */
  public RuntimeException original() {
    return original;
  }
}
