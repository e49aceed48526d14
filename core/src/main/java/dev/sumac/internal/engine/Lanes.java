package dev.sumac.internal.engine;

import dev.sumac.internal.kernels.KernelWarmUp;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.support.Pool;
import dev.sumac.internal.support.Workers;
import dev.sumac.internal.system.Heap;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A model's passes in SIMD lanes, and the scratch space of the threads that run them. */
record Lanes(int count, Pool<LaneEvaluator> evaluators) {
  /** The lanes of the widest vectors in common use, and a multiple of the others. */
  static final int USUAL_MOST = 8;

  /** One thread's lanes may take this share of the heap. */
  private static final double HEAP_SHARE = 0.25;

  /**
   * Readies a model's lanes in the background. The result is empty if this JVM cannot run them at
   * speed or has no room for them.
   */
  static CompletableFuture<Optional<Lanes>> prepare(
      CompiledModel model, Supplier<LinkedSchedule> vector) {
    return hasVectorCompiler()
        ? Workers.start(() -> of(model, vector.get()))
        : CompletableFuture.completedFuture(Optional.empty());
  }

  private static Optional<Lanes> of(CompiledModel model, LinkedSchedule passes) {
    long length = (model.program.slots() + 1L) * passes.lanes();
    if (passes.lanes() < 2
        || length >= Integer.MAX_VALUE / 2
        || length * Double.BYTES > HEAP_SHARE * Runtime.getRuntime().maxMemory()
        || !KernelWarmUp.run(passes)) {
      return Optional.empty();
    }
    Supplier<LaneEvaluator> maker = () -> new LaneEvaluator(model, passes);
    return Optional.of(
        new Lanes(passes.lanes(), new Pool<>(() -> Heap.allocate("SIMD lanes", maker))));
  }

  private static boolean hasVectorCompiler() {
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted") || mode.contains("emulated-client")) {
      return false;
    }
    try {
      Class.forName("jdk.incubator.vector.DoubleVector", false, null);
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
