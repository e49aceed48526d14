package dev.sumac.internal.engine;

import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.system.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * An evaluator's passes for evidence that changes a little at a time, as in a search. Every value
 * and derivative keeps a slot of its own. A change to a variable outdates the values of the blocks
 * above it, and the derivatives of all the others; those are redone only when they are asked for.
 */
public final class IncrementalPasses {
  /** One evaluator's slots may take this share of the heap. */
  private static final double HEAP_SHARE = 0.125;

  /** What all of a model's evaluators share. By block: what it reads, and what reads it. */
  record Plan(LinkedSchedule passes, int[][] inputs, int[][] users) {
    /** Empty if the model has no such passes, or the heap no room to spare for them. */
    static Optional<Plan> of(CompiledModel model, Supplier<LinkedSchedule> passes) {
      double room = HEAP_SHARE * Runtime.getRuntime().maxMemory() / Double.BYTES;
      if (model.program.incrementalSlots() > Math.min(room, Integer.MAX_VALUE / 2.0)) {
        return Optional.empty();
      }
      return Heap.tryAllocate(passes)
          .filter(LinkedSchedule::hasBlocks)
          .map(linked -> link(model, linked));
    }

    private static Plan link(CompiledModel model, LinkedSchedule passes) {
      List<Program.Step> steps = model.program.upward();
      int variables = model.indicatorOffsets.length - 1;
      int[][] inputs = new int[variables + steps.size()][0];
      int[][] users = new int[inputs.length][0];
      for (int block = variables; block < inputs.length; block++) {
        inputs[block] = steps.get(block - variables).inputs();
        for (int input : inputs[block]) {
          users[input] = Arrays.copyOf(users[input], users[input].length + 1);
          users[input][users[input].length - 1] = block;
        }
      }
      return new Plan(passes, inputs, users);
    }
  }

  /**
   * The indicators, the root and their derivatives are in the slots that the program gives them.
   */
  final double[] values;

  private final Plan plan;
  private final double[] constants;
  private final int[] offsets;

  /** By block: a bit for each changed variable that lies below it. */
  private final long[] changesBelow;

  /** By block: whether its derivatives are up to date. */
  private final boolean[] differentiated;

  private final int[] stack;
  private boolean started;

  IncrementalPasses(CompiledModel model, Plan plan) {
    this.plan = plan;
    constants = model.program.constants();
    offsets = model.indicatorOffsets;
    values = model.program.newSlots(model.program.incrementalSlots());
    changesBelow = new long[plan.inputs.length];
    differentiated = new boolean[plan.inputs.length];
    stack = new int[plan.inputs.length];
  }

  /** Brings the values up to date with these indicators. */
  void upward(double[] indicators) {
    int variables = offsets.length - 1;
    int changes = 0;
    long all = 0;
    for (int v = 0; v < variables; v++) {
      changesBelow[v] = take(indicators, v) ? 1L << changes++ : 0;
      all |= changesBelow[v];
    }
    // Past 64 changes the bits are used twice, and no longer tell which blocks have them all.
    boolean keepsSome = started && changes <= Long.SIZE;
    for (int block = 0; block < changesBelow.length; block++) {
      if (block >= variables) {
        changesBelow[block] = changesBelowInputs(block);
        if (changesBelow[block] != 0 || !started) {
          plan.passes.upward(block, constants, values);
        }
      }
      differentiated[block] &= keepsSome && changesBelow[block] == all;
    }
    started = true;
  }

  /** Brings the derivatives by a target's indicators up to date, after {@link #upward}. */
  void downward(int variable) {
    int depth = 0;
    stack[depth++] = variable;
    while (!differentiated[variable]) {
      int block = stack[depth - 1];
      int user = outdatedUser(block);
      if (user >= 0) {
        stack[depth++] = user;
      } else {
        plan.passes.downward(block, constants, values);
        differentiated[block] = true;
        depth--;
      }
    }
  }

  /** Copies a variable's indicators, and returns whether that changed any. */
  private boolean take(double[] indicators, int variable) {
    boolean changed = false;
    for (int i = offsets[variable]; i != offsets[variable + 1]; i++) {
      changed |= values[i] != indicators[i];
      values[i] = indicators[i];
    }
    return changed;
  }

  private long changesBelowInputs(int block) {
    long changes = 0;
    for (int input : plan.inputs[block]) {
      changes |= changesBelow[input];
    }
    return changes;
  }

  private int outdatedUser(int block) {
    for (int user : plan.users[block]) {
      if (!differentiated[user]) {
        return user;
      }
    }
    return -1;
  }
}
