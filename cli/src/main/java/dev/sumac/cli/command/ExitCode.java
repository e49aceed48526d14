package dev.sumac.cli.command;

/** How a run ended. */
public enum ExitCode {
  DONE(0, "Done"),
  FAILED(1, "verify found a difference, or an internal error"),
  BAD_INPUT(2, "Bad arguments or input"),
  IMPOSSIBLE(3, "The evidence has probability zero"),
  TOO_LARGE(4, "Too large for the memory limit");

  public final int number;
  public final String meaning;

  ExitCode(int number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }
}
