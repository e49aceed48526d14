package dev.sumac.internal.engine;

import dev.sumac.internal.kernels.KernelWarmUp;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.kernels.VectorApi;
import dev.sumac.internal.passes.LinkedProgram;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.support.Pool;
import dev.sumac.internal.support.Workers;
import dev.sumac.internal.system.Heap;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Readies a model's SIMD lanes in the background, on first use, or finds why it has none. */
final class Simd {
  /** The lanes of two of the widest vectors in common use, and a multiple of the others. */
  static final int USUAL_MOST_LANES = 16;

  /** One thread's lanes may take this share of the heap. */
  private static final double HEAP_SHARE = 0.25;

  /** What the preparation came to. */
  sealed interface Readiness {}

  /** The lanes are warm; the pool has the scratch space of the threads that run them. */
  record Lanes(int count, Pool<LaneEvaluator> evaluators) implements Readiness {}

  /** Batches run scalar code, for a reason in words that a user can act on. */
  record Off(String reason) implements Readiness {}

  private static final Off NO_ROOM = new Off("the heap had no room to prepare the vector code");

  private final Lazy<CompletableFuture<Readiness>> readiness;

  Simd(LinkedProgram linked, Supplier<LinkedSchedule> vector) {
    readiness = new Lazy<>(() -> start(linked, vector));
  }

  /** Waits for the preparation to end. */
  Readiness await() {
    return readiness.get().join();
  }

  /** Whether there are lanes, or may yet be. */
  boolean mayHaveLanes() {
    return !readiness.get().isDone() || readyLanes() != null;
  }

  /** The lanes, if they are ready by now. */
  @Nullable Lanes readyLanes() {
    return readiness.get().isDone() && await() instanceof Lanes lanes ? lanes : null;
  }

  private static CompletableFuture<Readiness> start(
      LinkedProgram linked, Supplier<LinkedSchedule> vector) {
    Optional<String> unable = VectorApi.whyNot();
    return unable.isEmpty()
        ? Workers.start(() -> Heap.tryAllocate(() -> prepare(linked, vector.get())).orElse(NO_ROOM))
        : CompletableFuture.completedFuture(new Off(unable.get()));
  }

  private static Readiness prepare(LinkedProgram linked, LinkedSchedule schedule) {
    int lanes = schedule.lanes();
    long length = (linked.program().slots() + 2L) * lanes;
    if (length >= Integer.MAX_VALUE / 2) {
      return new Off(lanes + " lanes of this model do not fit in one array");
    }
    if (length * Double.BYTES > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      return new Off(
          "%s lanes of this model need %s MiB, which is more than a quarter of the heap"
              .formatted(lanes, (length * Double.BYTES) >> 20));
    }
    if (!KernelWarmUp.run(schedule, linked.program().slots())) {
      return new Off("the JIT did not compile the vector code within a minute");
    }
    Supplier<LaneEvaluator> maker = () -> new LaneEvaluator(linked, schedule);
    return new Lanes(lanes, new Pool<>(() -> Heap.allocate("SIMD lanes", maker)));
  }
}
