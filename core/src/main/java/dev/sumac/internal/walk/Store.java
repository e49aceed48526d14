package dev.sumac.internal.walk;

import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Slots in some arithmetic, for the passes that walk a program instead of running generated code. A
 * sum's products are given by pairs of offsets, which are added to {@code left} and {@code right}:
 *
 * <pre>
 *             from                          to
 * terms   ... | left | right | left | right | ...
 * lasts   ... | no   |       | yes  |       | ...   for a maximum of sums: where each sum ends
 * </pre>
 */
public abstract sealed class Store permits PlainStore, WideStore {
  /** The first of two slots past the program's own, for results that are only compared or read. */
  public final int spare;

  Store(int slots) {
    spare = slots;
  }

  public abstract void set(int slot, double value);

  abstract void sum(
      int out, boolean constantLeft, int left, int right, int[] terms, int from, int to);

  /**
   * The greatest of several sums.
   *
   * @param lasts by position in {@code terms}, whether the product there ends a sum; null if all do
   */
  abstract void max(
      int out,
      boolean constantLeft,
      int left,
      int right,
      int[] terms,
      int from,
      int to,
      boolean @Nullable [] lasts);

  /** Runs the sums that {@link Instruction.Rows} lists. */
  void sumRows(boolean constantLeft, int[] operands, int stride) {
    for (int row = 0; row != operands.length; row += stride) {
      sum(operands[row], constantLeft, 0, 0, operands, row + 1, row + stride);
    }
  }

  /** Computes all the cells of a table product at once; false if they must go one by one. */
  abstract boolean tryTable(TableCells cells, InstructionWalker walk);

  abstract boolean isGreater(int slot, int other);

  public abstract double log10(int slot);

  final void setResidents(Program program) {
    for (int r = 0; r < program.residents().length; r++) {
      set(program.firstResident() + r, program.constants()[program.residents()[r]]);
    }
  }
}
