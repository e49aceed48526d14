package dev.sumac.core;

/** A network, evidence, file or query that cannot be used. The message names the cause. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates one whose message is fit to show to a user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates one whose message is fit to show to a user. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
