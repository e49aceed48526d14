package dev.sumac.cases.internal.batch;

import java.io.InterruptedIOException;
import java.util.concurrent.TimeUnit;

/**
 * Tells the end of a pipe from a Ctrl-C. That signal ends the program that writes to the pipe too,
 * so the input seems to end well, and the JVM may get to replace a good file with part of the
 * results before it has begun to shut down.
 */
public final class Interruption {
  /** The JVM begins to shut down within a few milliseconds of the signal; this allows for load. */
  private static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private Interruption() {}

  /**
   * Returns once enough time has passed since a pipe ended, unless the JVM is shutting down.
   *
   * @param endTime the {@link System#nanoTime} of that end
   */
  public static void ruleOut(long endTime) throws InterruptedIOException {
    try {
      TimeUnit.NANOSECONDS.sleep(endTime + GRACE_NANOS - System.nanoTime());
      // The only way to ask whether a shutdown has begun.
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted(e);
    } catch (IllegalStateException shuttingDown) {
      throw interrupted(shuttingDown);
    }
  }

  private static InterruptedIOException interrupted(Exception cause) {
    InterruptedIOException failure = new InterruptedIOException("interrupted");
    failure.initCause(cause);
    return failure;
  }
}
