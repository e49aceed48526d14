package dev.sumac.internal.kernels;

/** A loop over {@link Rows} in which each result and each right operand is some vectors. */
public abstract class RowKernel extends Microkernel {
  /** The most vectors of one result. */
  public static final int MOST_VECTORS = 8;

  /** A row of four products, and one of two. */
  private static final long[] REHEARSED = {pair(5, 0), 0, 0, 0, 0, pair(8, 0), 0, 0};

  /**
   * A variant of the loop.
   *
   * @param width the length of a vector
   * @param vectors how many neighbouring vectors make one result: 1, 2, 4 or 8
   * @param broadcast whether a left operand is one number for all of them
   * @param divides whether to divide each left operand by the right one, and not multiply them
   */
  public record Shape(int width, int vectors, boolean broadcast, boolean divides, Fold fold) {
    public RowKernel kernel() {
      return (RowKernel) Templates.variant(VectorRows.class, this);
    }
  }

  /**
   * Computes some rows, in their order. Each entry is a {@link #pair}:
   *
   * <pre>
   * | end of the row, out | left, right | left, right | ... | end of the next row, out | ...
   * </pre>
   *
   * @param span for {@link Fold#MAX_OF_SUMS}, the terms of one sum
   */
  public abstract void run(long[] rows, int span, double[] lefts, double[] values);

  @Override
  final void rehearse(double[] scratch) {
    run(REHEARSED, 2, scratch, scratch);
  }
}
