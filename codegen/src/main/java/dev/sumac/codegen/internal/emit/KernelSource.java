package dev.sumac.codegen.internal.emit;

import dev.sumac.internal.program.Schedule.Call;

/** The description of one kernel, from which its class is generated. */
public sealed interface KernelSource permits KernelSource.Looping, StraightKernel {
  /** A word for listings and stack traces. Shared kernels with the same name are the same. */
  String name();

  /** Equal for looping kernels that generate the same code. */
  default String key() {
    return name();
  }

  /** Whether the kernel is the same for every model, so that the JIT need compile it only once. */
  default boolean isShared() {
    return true;
  }

  SlotType slotType();

  /** Emits the body of {@link dev.sumac.runtime.Kernel#run}. */
  void emit(Emitter code);

  /** A kernel that follows a table. */
  sealed interface Looping extends KernelSource
      permits RowKernel, MixedRowKernel, TileKernel, PatchKernel, CopyKernel, MarginalKernel {
    /** A call on a tiny table that goes round every loop, so that the JIT compiles them all. */
    Call warmUp(int kernel);
  }
}
