package dev.sumac.benchmarks.harness;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/** Times a task. Every engine is timed by the same rule. */
public final class Timing {
  private static final int SLICES = 5;
  private static final double REAL_GAIN = 0.97;
  private static final int PATIENCE = 10;

  private Timing() {}

  /**
   * Microseconds a call once warm: the mean of the fastest slice. Slices run until, for {@code
   * seconds} on end, none is 3% faster than the best and the JIT compiler is mostly idle; or for
   * ten times that long.
   */
  public static double warmMicros(Runnable task, double seconds) {
    long start = System.nanoTime();
    long lastChange = start;
    double best = Double.POSITIVE_INFINITY;
    do {
      long sliceStart = System.nanoTime();
      double backgroundBefore = backgroundSeconds();
      double micros = meanMicros(task, seconds / SLICES);
      boolean jitWasBusy = backgroundSeconds() - backgroundBefore > secondsSince(sliceStart) / 3;
      if (jitWasBusy || micros < best * REAL_GAIN) {
        lastChange = System.nanoTime();
      }
      best = Math.min(best, micros);
    } while (secondsSince(lastChange) < seconds && secondsSince(start) < PATIENCE * seconds);
    return best;
  }

  /** Microseconds a call over about this long, and at least one call. */
  public static double meanMicros(Runnable task, double seconds) {
    long start = System.nanoTime();
    long calls = 0;
    double elapsed;
    do {
      // Reading the clock costs a tenth of the fastest query, so calls run in growing groups.
      for (long group = 1 + calls / 8; group > 0; group--, calls++) {
        task.run();
      }
      elapsed = secondsSince(start);
    } while (elapsed < seconds);
    return elapsed * 1e6 / (double) calls;
  }

  public static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  /**
   * Processor time outside Java threads. The JIT's own counter would not do: it stands still during
   * a long compilation, and vector code is a thousand times slower until that ends.
   */
  private static double backgroundSeconds() {
    long nanos = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    for (long thread : threads.getAllThreadIds()) {
      nanos -= Math.max(0, threads.getThreadCpuTime(thread));
    }
    return nanos / 1e9;
  }
}
