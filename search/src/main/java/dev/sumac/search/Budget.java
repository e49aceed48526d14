package dev.sumac.search;

/** Counts the evaluations of a search, and says when it must stop. */
final class Budget {
  static final long UNLIMITED = Long.MAX_VALUE;

  private final long nanos;
  private Thread caller = Thread.currentThread();
  private long startedAt;
  private long used;
  private long limit;

  Budget(long nanos) {
    this.nanos = nanos;
  }

  void start() {
    caller = Thread.currentThread();
    startedAt = nanos == UNLIMITED ? 0 : System.nanoTime();
    used = 0;
    limit = UNLIMITED;
  }

  /** Sets the number of evaluations, counted from the start, at which the search stops. */
  void limitTo(long evaluations) {
    limit = evaluations;
  }

  void spend() {
    used++;
  }

  long used() {
    return used;
  }

  boolean allowsMore() {
    return allows(1);
  }

  boolean allows(int evaluations) {
    return evaluations <= limit - used && !timeIsUp();
  }

  boolean isInterrupted() {
    return caller.isInterrupted();
  }

  /** Any thread of the search may ask this. */
  boolean timeIsUp() {
    return isInterrupted() || (nanos != UNLIMITED && System.nanoTime() - startedAt >= nanos);
  }
}
