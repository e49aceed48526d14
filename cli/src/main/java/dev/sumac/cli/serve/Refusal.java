package dev.sumac.cli.serve;

/** Ends a request with an HTTP status and a cause. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, String cause) {
    super(cause, null, false, false);
    this.status = status;
  }
}
