package dev.sumac.core;

/** An answer was asked for that does not exist, because the evidence has probability zero. */
public final class ImpossibleEvidenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one with the standard message. */
  public ImpossibleEvidenceException() {
    super("the evidence has probability zero");
  }
}
