package dev.sumac.internal.support;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The threads that help a caller with a batch. They are daemons, and end soon after their work. */
public final class Workers {
  private static final int IDLE_SECONDS = 5;

  private static final Lazy<ExecutorService> HELPERS =
      new Lazy<>(
          () ->
              new ThreadPoolExecutor(
                  0,
                  Integer.MAX_VALUE,
                  IDLE_SECONDS,
                  TimeUnit.SECONDS,
                  new SynchronousQueue<>(),
                  Workers::newThread));

  private Workers() {}

  /** Runs a task on this many threads, the caller's among them, and waits for all to end. */
  public static void run(int threads, Runnable task) {
    if (threads == 1) {
      task.run();
      return;
    }
    CompletableFuture<?>[] parts = new CompletableFuture<?>[threads];
    for (int i = 0; i < threads; i++) {
      parts[i] = CompletableFuture.runAsync(task, i < threads - 1 ? HELPERS.get() : Runnable::run);
    }
    try {
      CompletableFuture.allOf(parts).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Runs a task in the background. */
  public static <T> CompletableFuture<T> start(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, HELPERS.get());
  }

  /** Runs a task that has no result in the background. */
  public static CompletableFuture<Void> begin(Runnable task) {
    return CompletableFuture.runAsync(task, HELPERS.get());
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "sumac-batch");
    thread.setDaemon(true);
    // A lingering thread must not keep a dropped model's class loader alive.
    thread.setContextClassLoader(null);
    return thread;
  }
}
