package dev.maxdens.core;

/**
 * An argument, setting or file that cannot be used. The message is one line that names the cause.
 */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Reports {@code message}. */
  public BadInputException(String message) {
    super(message);
  }

  /** Reports {@code message}, which {@code cause} led to. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
