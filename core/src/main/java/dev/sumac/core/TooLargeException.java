package dev.sumac.core;

/** A problem that will not fit in memory. The message gives the need, the limit and what to try. */
public final class TooLargeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one whose message is fit to show to a user. */
  public TooLargeException(String message) {
    super(message);
  }
}
