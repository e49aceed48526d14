package dev.sumac.internal.passes;

import dev.sumac.internal.kernels.CodeSupply;
import dev.sumac.internal.kernels.KernelWarmUp;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.kernels.Tiers;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Purpose;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.support.Workers;
import dev.sumac.internal.system.Heap;
import dev.sumac.internal.walk.MaxPlan;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** All that evaluators share for the maximum over one set of variables. Thread-safe. */
public final class MaxCode {
  final MaxPlan plan;
  final Tiers whole;
  final Tiers byBlock;
  private final BitSet maximized;

  /**
   * The schedule in lanes, warmed up in the background from the first time that it is asked for.
   */
  private final Lazy<CompletableFuture<Optional<LinkedSchedule>>> lanes;

  MaxCode(Program program, CodeSupply code, BitSet maximized) {
    this.maximized = maximized;
    plan = new MaxPlan(program, maximized);
    // Without a variable the purposes would be those of sums, whose code does not store all values.
    CodeSupply supply = maximized.isEmpty() ? purpose -> Optional.empty() : code;
    whole = Tiers.onceHot(supply, new Purpose(Purpose.Reach.WHOLE, maximized));
    byBlock = Tiers.onceHot(supply, new Purpose(Purpose.Reach.BLOCK, maximized));
    Supplier<Optional<LinkedSchedule>> warmLanes =
        () ->
            supply
                .link(new Purpose(Purpose.Reach.LANES, maximized))
                .filter(schedule -> KernelWarmUp.run(schedule, program.slots()));
    lanes =
        new Lazy<>(() -> Workers.start(() -> Heap.tryAllocate(warmLanes).orElse(Optional.empty())));
  }

  boolean isFor(BitSet variables) {
    return maximized.equals(variables);
  }

  /** The way back down the pass. */
  public MaxPlan plan() {
    return plan;
  }

  /** The pass in SIMD lanes, once it is ready. Ask only if the model has lanes. */
  public CompletableFuture<Optional<LinkedSchedule>> lanes() {
    return lanes.get();
  }

  /** Makes the fastest code for one case now, and returns whether there is any. */
  public boolean await() {
    whole.await();
    byBlock.await();
    return whole.best() != null;
  }
}
