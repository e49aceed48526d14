package dev.sumac.internal.program;

import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program.Derivative;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Moves the derivatives of the steps to slots of their own, past the program's. Nothing is then
 * overwritten, so any block can be computed again by itself.
 */
public final class Relocation {
  /** By slot of the program: where its present content has moved to. */
  private final int[] moved;

  private Relocation(int slots) {
    moved = new int[slots];
    Arrays.setAll(moved, slot -> slot);
  }

  /** The instructions that differentiate each block; none for a block that needs no derivative. */
  public static List<List<Instruction>> byBlock(Program program) {
    Relocation relocation = new Relocation(program.slots());
    List<List<Instruction>> byBlock =
        new ArrayList<>(Collections.nCopies(program.blocks().count(), List.of()));
    for (Derivative derivative : program.downward()) {
      int block = derivative.block();
      byBlock.set(
          block,
          relocation.move(derivative, program.blocks().size(block), program.ownDerivatives(block)));
    }
    return byBlock;
  }

  /** An instruction never reads a slot that it writes, so the results can be moved first. */
  private List<Instruction> move(Derivative derivative, int size, int to) {
    for (int i = 0; i < size; i++) {
      moved[derivative.first() + i] = to + i;
    }
    List<Instruction> instructions = new ArrayList<>();
    for (Instruction instruction : derivative.instructions()) {
      instructions.add(
          instruction instanceof Rows rows ? move(rows) : move((Contraction) instruction));
    }
    return instructions;
  }

  private Rows move(Rows rows) {
    int[] operands = rows.operands().clone();
    int step = rows.constantLeft() ? 2 : 1;
    for (int row = 0; row < operands.length; row += rows.stride()) {
      for (int i = row; i < row + rows.stride(); i += step) {
        operands[i] = moved[operands[i]];
      }
    }
    return new Rows(rows.constantLeft(), rows.arity(), operands, rows.labels());
  }

  private Contraction move(Contraction table) {
    int left = table.constantLeft() ? table.left() : moved[table.left()];
    return new Contraction(
        table.constantLeft(),
        moved[table.out()],
        left,
        moved[table.right()],
        table.kept(),
        table.summed());
  }
}
