package dev.sumac.internal.walk;

import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import java.util.Arrays;

/** The upward pass with a maximum over some variables, and the way back down it. Immutable. */
public final class MaxPlan {
  private final Blocks blocks;
  private final boolean[] maximized;

  /** By block: how it is computed. */
  private final InstructionWalker[][] walkers;

  /** By block: whether it depends on the indicators of a maximized variable. */
  private final boolean[] decides;

  /**
   * For a block of {@link Rows}, where each of its slots is computed; otherwise empty.
   *
   * <pre>
   * | instruction | row | instruction | row | ...   which of the step's instructions, and the
   * |   first slot      |   second slot     |       position of the row in its operands
   * </pre>
   */
  private final int[][] definitions;

  /** Plans a maximum over the flagged variables, and takes over the array. */
  public MaxPlan(Program program, boolean[] maximized) {
    this.maximized = maximized;
    blocks = program.blocks();
    walkers = new InstructionWalker[blocks.count()][0];
    definitions = new int[blocks.count()][0];
    decides = blocks.dependingOn(maximized);
    for (int block = blocks.firstStep(); block < blocks.count(); block++) {
      Program.Step step = program.step(block);
      walkers[block] = new InstructionWalker[step.instructions().size()];
      for (int i = 0; i < walkers[block].length; i++) {
        walkers[block][i] =
            InstructionWalker.of(step.instructions().get(i), step.summed(), maximized);
      }
      if (decides[block] && step.instructions().get(0) instanceof Rows) {
        definitions[block] = definitions(block, step);
      }
    }
  }

  private int[] definitions(int block, Program.Step step) {
    int[] defined = new int[2 * blocks.size(block)];
    for (int i = 0; i < step.instructions().size(); i++) {
      Rows rows = (Rows) step.instructions().get(i);
      for (int row = 0; row < rows.operands().length; row += rows.stride()) {
        int cell = rows.operands()[row] - blocks.first(block);
        defined[2 * cell] = i;
        defined[2 * cell + 1] = row;
      }
    }
    return defined;
  }

  /** Whether the maximum is over just these variables. */
  public boolean isFor(boolean[] variables) {
    return Arrays.equals(maximized, variables);
  }

  /** Computes the values of one step's block from those of its inputs. */
  public void run(int block, Store store) {
    for (InstructionWalker walker : walkers[block]) {
      walker.run(store);
    }
  }

  /**
   * Follows the greatest products from the root down to the indicators, and writes their states.
   * Below a sum there is no one best product, and the greatest is just a good guess.
   *
   * @param stack room for a slot per block
   * @param pair room for two slots
   */
  public void trace(Store store, int[] states, int[] stack, int[] pair) {
    int end = blocks.end(blocks.count() - 1);
    int depth = 0;
    stack[depth++] = end - 1;
    while (depth > 0) {
      int slot = stack[--depth];
      int block = blocks.of(slot);
      int cell = slot - blocks.first(block);
      if (!decides[block]) {
        continue;
      }
      if (block < maximized.length) {
        states[block] = cell;
        continue;
      }
      int[] defined = definitions[block];
      if (defined.length == 0) {
        walkers[block][0].bestProduct(store, slot, pair);
      } else {
        walkers[block][defined[2 * cell]].bestProduct(store, defined[2 * cell + 1], pair);
      }
      for (int operand : pair) {
        // The others are constants, whether resident or not.
        if (operand >= 0 && operand < end) {
          stack[depth++] = operand;
        }
      }
    }
  }
}
