package dev.sumac.internal.walk;

import dev.sumac.internal.program.Instruction;

/**
 * Slots in some arithmetic, for the passes that walk a program instead of running generated code.
 * The products of a row are given by pairs of offsets, which are added to {@code left} and {@code
 * right}:
 *
 * <pre>
 *             from                          to
 * terms   ... | left | right | left | right | ...
 * </pre>
 *
 * <p>A {@code length} is how many of those entries make one sum, in a maximum of sums.
 */
public abstract sealed class Store permits PlainStore, WideStore {
  public abstract void set(int slot, double value);

  abstract void sum(
      int out, boolean constantLeft, int left, int right, int[] terms, int from, int to);

  /** The greatest of several sums. */
  abstract void max(
      int out,
      boolean constantLeft,
      int left,
      int right,
      int[] terms,
      int from,
      int to,
      int length);

  /** Where the first of the greatest sums begins. */
  abstract int greatest(
      boolean constantLeft, int left, int right, int[] terms, int from, int to, int length);

  /** Runs the sums that {@link Instruction.Rows} lists. */
  void sumRows(boolean constantLeft, int[] operands, int stride) {
    for (int row = 0; row != operands.length; row += stride) {
      sum(operands[row], constantLeft, 0, 0, operands, row + 1, row + stride);
    }
  }

  /** Computes all the cells of a table product at once; false if they must go one by one. */
  abstract boolean tryTable(TableCells cells, InstructionWalker walk);

  public abstract double log10(int slot);
}
