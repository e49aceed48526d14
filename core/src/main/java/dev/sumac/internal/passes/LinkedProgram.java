package dev.sumac.internal.passes;

import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.support.Lazy;
import dev.sumac.internal.system.Heap;
import dev.sumac.internal.walk.MaxPlan;
import dev.sumac.internal.walk.WideNumbers;
import dev.sumac.internal.walk.WideStore;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A program with its generated code loaded: all that a model's evaluators share. What only some
 * queries need is made on first use. Thread-safe.
 */
public final class LinkedProgram {
  /** One evaluator's slots for incremental passes may take this share of the heap. */
  private static final double INCREMENTAL_HEAP_SHARE = 0.125;

  final LinkedSchedule whole;

  /** Empty if the program is too small to gain from it, or the heap has no room to spare. */
  final Lazy<Optional<LinkedSchedule>> incremental;

  final Lazy<WidePasses.Walkers> wideWalkers;
  final Marginals marginals;

  /** The indices of the variables that can be asked for. */
  final int[] targets;

  /** The blocks that hold table entries; none without the gradient. */
  final int[] entryBlocks;

  private final Declaration declaration;
  private final Range range;
  private final Program program;
  private final Lazy<WideNumbers> wideConstants;
  private volatile @Nullable MaxPlan lastMaxPlan;

  /**
   * Joins a program and its code.
   *
   * @param byBlock the schedule for incremental passes, which is asked for on first use
   */
  public LinkedProgram(
      Declaration declaration,
      Range range,
      Program program,
      LinkedSchedule whole,
      Supplier<LinkedSchedule> byBlock) {
    this.declaration = declaration;
    this.range = range;
    this.program = program;
    this.whole = whole;
    incremental = new Lazy<>(() -> ifWorthwhile(byBlock));
    wideConstants = new Lazy<>(() -> WideNumbers.of(program.constants()));
    wideWalkers = new Lazy<>(() -> WidePasses.Walkers.of(program));
    marginals = new Marginals(declaration, program.blocks());
    targets = indices(declaration.target());
    entryBlocks = new int[program.entries().steps()];
    for (int s = 0; s < entryBlocks.length; s++) {
      entryBlocks[s] = program.blocks().firstStep() + s;
    }
  }

  /** What the program was compiled for. */
  public Declaration declaration() {
    return declaration;
  }

  /** What is known of its magnitudes. */
  public Range range() {
    return range;
  }

  /** Its instructions. */
  public Program program() {
    return program;
  }

  WideStore newWideStore() {
    return new WideStore(program, wideConstants.get());
  }

  /** The plan for these variables; the last is kept, since callers mostly ask for the same. */
  MaxPlan maxPlan(int[] variables) {
    boolean[] maximized = new boolean[program.blocks().firstStep()];
    for (int v : variables) {
      declaration.checkMaximizable(v);
      maximized[v] = true;
    }
    MaxPlan plan = lastMaxPlan;
    if (plan == null || !plan.isFor(maximized)) {
      plan = new MaxPlan(program, maximized);
      lastMaxPlan = plan;
    }
    return plan;
  }

  private Optional<LinkedSchedule> ifWorthwhile(Supplier<LinkedSchedule> byBlock) {
    double room = INCREMENTAL_HEAP_SHARE * Runtime.getRuntime().maxMemory() / Double.BYTES;
    return program.incrementalSlots() > Math.min(room, Integer.MAX_VALUE / 2.0)
        ? Optional.empty()
        : Heap.tryAllocate(byBlock).filter(LinkedSchedule::hasBlocks);
  }

  private static int[] indices(boolean[] flags) {
    int[] indices = new int[flags.length];
    int count = 0;
    for (int v = 0; v < flags.length; v++) {
      if (flags[v]) {
        indices[count++] = v;
      }
    }
    return Arrays.copyOf(indices, count);
  }
}
