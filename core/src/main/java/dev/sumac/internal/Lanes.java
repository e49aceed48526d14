package dev.sumac.internal;

import java.util.Optional;
import java.util.function.Supplier;

/** A model's passes in SIMD lanes, and the scratch space of the threads that run them. */
record Lanes(int count, Pool<LaneEvaluator> evaluators) {
  /** One thread's lanes may take this share of the heap. */
  private static final double HEAP_SHARE = 0.25;

  /** The lanes of a model, if this JVM can run them at speed and has room. */
  static Optional<Lanes> of(CompiledModel model, Supplier<Passes> vector) {
    // Without the optimizing compiler, the Vector API is a hundred times slower than scalar code.
    String mode = System.getProperty("java.vm.info", "");
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()
        || mode.contains("interpreted")
        || mode.contains("emulated-client")) {
      return Optional.empty();
    }
    Passes passes = vector.get();
    long length = (model.program.slots() + 1L) * passes.lanes();
    if (passes.lanes() < 2
        || length >= Integer.MAX_VALUE / 2
        || length * Double.BYTES > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
      return Optional.empty();
    }
    Supplier<LaneEvaluator> maker = () -> new LaneEvaluator(model, passes);
    return Optional.of(
        new Lanes(passes.lanes(), new Pool<>(() -> Heap.allocate("SIMD lanes", maker))));
  }
}
