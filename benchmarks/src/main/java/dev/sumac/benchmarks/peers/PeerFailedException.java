package dev.sumac.benchmarks.peers;

/** A peer threw, or does not have the calls that were expected of it. */
public final class PeerFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  PeerFailedException(Throwable cause) {
    super(cause);
  }
}
