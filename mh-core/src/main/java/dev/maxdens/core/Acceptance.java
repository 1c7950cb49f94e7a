package dev.maxdens.core;

/**
 * How often one move was accepted after warm-up.
 *
 * @param move the move's name
 * @param proposed the number of proposals
 * @param accepted the number of them accepted
 */
public record Acceptance(String move, long proposed, long accepted) {
  /** Returns the share accepted, or NaN if nothing was proposed. */
  public double rate() {
    return (double) accepted / proposed;
  }
}
