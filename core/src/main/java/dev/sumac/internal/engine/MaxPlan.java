package dev.sumac.internal.engine;

import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.support.Partition;
import java.util.Arrays;
import java.util.List;

/** The upward pass with a maximum over some variables, and the way back down it. Immutable. */
final class MaxPlan {
  final boolean[] maximized;

  /** By block (the variables, then the steps): what it reads, and how it is computed. */
  final int[][] inputs;

  final InstructionWalker[][] walks;

  /** By block, whether it depends on the indicators of a maximized variable. */
  private final boolean[] decides;

  /** The first slot of each block. */
  private final int[] starts;

  /** For a block of rows, by slot: the instruction, and the row's position in it. */
  private final int[][] definitions;

  MaxPlan(CompiledModel model, boolean[] maximized) {
    this.maximized = maximized;
    List<Program.Step> steps = model.program.upward();
    int blocks = maximized.length + steps.size();
    inputs = new int[blocks][0];
    walks = new InstructionWalker[blocks][0];
    definitions = new int[blocks][0];
    decides = Arrays.copyOf(maximized, blocks);
    starts = Arrays.copyOf(model.indicatorOffsets, blocks + 1);
    for (int block = maximized.length; block < blocks; block++) {
      Program.Step step = steps.get(block - maximized.length);
      starts[block + 1] = step.first() + step.size();
      inputs[block] = step.inputs();
      for (int input : step.inputs()) {
        decides[block] |= decides[input];
      }
      walks[block] = new InstructionWalker[step.instructions().size()];
      for (int i = 0; i < walks[block].length; i++) {
        walks[block][i] =
            InstructionWalker.of(step.instructions().get(i), step.summed(), maximized);
      }
      if (decides[block] && step.instructions().get(0) instanceof Rows) {
        definitions[block] = definitions(step);
      }
    }
  }

  private static int[] definitions(Program.Step step) {
    int[] definitions = new int[2 * step.size()];
    for (int i = 0; i < step.instructions().size(); i++) {
      Rows rows = (Rows) step.instructions().get(i);
      for (int row = 0; row < rows.operands().length; row += rows.stride()) {
        int cell = rows.operands()[row] - step.first();
        definitions[2 * cell] = i;
        definitions[2 * cell + 1] = row;
      }
    }
    return definitions;
  }

  /**
   * Follows the greatest products from the root down to the indicators, and writes their states.
   * Below a sum there is no one best product, and the greatest is just a good guess.
   *
   * @param stack room for a slot per block
   * @param pair room for two slots
   */
  void trace(Store store, int[] states, int[] stack, int[] pair) {
    int end = starts[starts.length - 1];
    int depth = 0;
    stack[depth++] = end - 1;
    while (depth > 0) {
      int slot = stack[--depth];
      int block = Partition.find(starts, slot);
      int cell = slot - starts[block];
      if (!decides[block]) {
        continue;
      }
      if (block < maximized.length) {
        states[block] = cell;
        continue;
      }
      int[] defined = definitions[block];
      if (defined.length == 0) {
        walks[block][0].bestProduct(store, slot, pair);
      } else {
        walks[block][defined[2 * cell]].bestProduct(store, defined[2 * cell + 1], pair);
      }
      for (int operand : pair) {
        if (operand >= 0 && operand < end) {
          stack[depth++] = operand;
        }
      }
    }
  }
}
