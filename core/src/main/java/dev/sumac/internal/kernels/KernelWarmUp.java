package dev.sumac.internal.kernels;

import com.sun.management.ThreadMXBean;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Gets vector kernels compiled before they meet real work. Until the optimizing JIT has compiled
 * one, it allocates every vector and is a hundred times slower than scalar code; and the JIT counts
 * calls, not time. So each is called often on a tiny input, until it stops allocating.
 */
public final class KernelWarmUp {
  private static final int CALLS_PER_ROUND = 50;

  /** By now the JIT has been asked, and the processor is better left to it. */
  private static final int BUSY_ROUNDS = 24;

  /** How long to go on where the JVM does not count allocations. */
  private static final int BLIND_ROUNDS = 150;

  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long GIVE_UP_NANOS = TimeUnit.SECONDS.toNanos(60);

  private final LinkedSchedule schedule;
  private final LongSupplier allocated = allocationCounter();
  private final double[] values;

  private KernelWarmUp(LinkedSchedule schedule, int slots) {
    this.schedule = schedule;
    values = new double[Math.max(slots, Schedule.WARM_UP_OPERATIONS) * schedule.lanes()];
  }

  /**
   * Returns whether every kernel was compiled.
   *
   * @param slots how far the kernels with built-in strides may reach
   */
  public static boolean run(LinkedSchedule schedule, int slots) {
    KernelWarmUp warmUp = new KernelWarmUp(schedule, slots);
    List<Call> cold = new ArrayList<>(schedule.warmUp());
    long start = System.nanoTime();
    for (int round = 0; !cold.isEmpty() && System.nanoTime() - start < GIVE_UP_NANOS; round++) {
      boolean trusting = round >= BLIND_ROUNDS;
      cold.removeIf(call -> warmUp.isCompiled(call, trusting));
      if (round >= BUSY_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    return cold.isEmpty();
  }

  private boolean isCompiled(Call call, boolean trusting) {
    long before = allocated.getAsLong();
    for (int i = 0; i < CALLS_PER_ROUND; i++) {
      schedule.run(call, values, 0);
    }
    // Reading the counter may itself allocate, but far less than a vector a call.
    return before < 0 ? trusting : allocated.getAsLong() - before < CALLS_PER_ROUND * Long.BYTES;
  }

  /** The bytes that this thread has allocated; negative if the JVM does not say. */
  private static LongSupplier allocationCounter() {
    if (ModuleLayer.boot().findModule("jdk.management").isPresent()
        && ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
        && threads.isThreadAllocatedMemorySupported()) {
      return threads::getCurrentThreadAllocatedBytes;
    }
    return () -> -1;
  }
}
