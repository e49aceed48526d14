package dev.sumac.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * While this listens, Ctrl-C interrupts the thread that made it, and the process ends only once it
 * is closed. So a search can print the best that it has.
 */
public final class CtrlC implements AutoCloseable {
  /** A thread that takes longer than this is stuck, on a full pipe perhaps. */
  private static final int PATIENCE_SECONDS = 20;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread worker = Thread.currentThread();
  private final Thread hook = new Thread(this::interruptAndWait, "sumac-ctrl-c");

  /** Starts to listen. Until then, Ctrl-C ends the process at once. */
  public void listen() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void interruptAndWait() {
    worker.interrupt();
    try {
      closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The hook is already running, and has just been let go.
    }
  }
}
