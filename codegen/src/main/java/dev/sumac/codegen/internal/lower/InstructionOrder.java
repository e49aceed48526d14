package dev.sumac.codegen.internal.lower;

import dev.sumac.internal.program.Instruction;
import java.util.ArrayList;
import java.util.List;

/** The instructions of both passes, in the order in which they are to run. */
public record InstructionOrder(List<Instruction> upward, List<Instruction> downward) {
  /** Merging takes memory for each slot, and saves nothing that matters in a circuit this large. */
  private static final int MOST_MERGED_SLOTS = 1 << 23;

  /** With fewer and longer instructions, for loops. */
  public InstructionOrder merged(int slots) {
    return slots > MOST_MERGED_SLOTS
        ? this
        : new InstructionOrder(
            RowMerger.merge(upward, slots, false), RowMerger.merge(downward, slots, true));
  }

  public List<Instruction> all() {
    List<Instruction> all = new ArrayList<>(upward);
    all.addAll(downward);
    return all;
  }
}
