package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Instruction.Rows;

/** A loop over {@link Rows} in which each result and each right operand is some vectors. */
public abstract class RowKernel extends Microkernel {
  /** The most vectors of one result. */
  public static final int MOST_VECTORS = 4;

  /** Three rows of four products. */
  private static final int[] REHEARSED = new int[3 * 9];

  /**
   * A variant of the loop.
   *
   * @param width the length of a vector
   * @param vectors how many neighbouring vectors make one result
   * @param lanes the doubles from one slot to the next
   * @param broadcast whether a left operand is one number. It is then no slot of lanes
   * @param divides whether to divide each left operand by the right one, and not multiply them
   */
  public record Shape(
      int width, int vectors, int lanes, boolean broadcast, boolean divides, Fold fold) {
    public RowKernel kernel() {
      return (RowKernel) Templates.variant(VectorRows.class, this);
    }

    /**
     * Where slot 0 begins. An array has a header of 16 bytes; if that begins a cache line, as in a
     * large array, vectors that are counted from here never straddle two lines.
     */
    public static int origin(int lanes) {
      return 6 % lanes;
    }
  }

  /**
   * Computes the rows that are listed as in {@link Rows}.
   *
   * @param stride the ints of one row
   * @param length the ints of one sum, which are all but one of those unless the fold is {@link
   *     Fold#MAX_OF_SUMS}
   */
  public abstract void run(int[] rows, int stride, int length, double[] lefts, double[] values);

  @Override
  final void rehearse(double[] scratch) {
    run(REHEARSED, 9, 4, scratch, scratch);
  }
}
