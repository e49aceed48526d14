package dev.sumac.runtime;

/**
 * The superclass of all generated code. It is public for model jars to link against, and part of
 * their format; programs have no use for it.
 */
public abstract class Kernel {
  /** For generated subclasses. */
  protected Kernel() {}

  /**
   * Does one piece of a pass: sets some slots to sums of products of constants and other slots, or
   * to the greatest of such sums. The first six arguments are fixed when the model is compiled, and
   * mean this to each kind of kernel, where a dash is an argument that it ignores:
   *
   * <pre>
   * kernel      table[from] to table[to - 1]     out                 left, right
   * straight    -                                -                   -
   * rows        for each sum, its slot and the   the entries per     left: the entries per
   *             two operands of each product     sum, if not built in  sum of a maximum
   * mixed rows  runs of such sums, each with a   -                   -
   *             header
   * tiles       for each tile, its offsets from  the slot that the   where the operands'
   *             out, left and right; its rounds  results' offsets    offsets count from
   *             are at table[0]                  count from
   * patches     for each patch, its rounds and   as for tiles        as for tiles
   *             the offsets of all its operands
   *             and results
   * copies      offsets from left                where the copy is   left: the original
   * marginals   for each target, its first       the distance from   -
   *             indicator and the end of them    an indicator to its
   *                                              derivative
   * </pre>
   *
   * <p>An operand is a slot, or a position in {@code constants}; the kernel's code, or the header
   * of a run, says which.
   *
   * @param constants the program's constants, which are only read
   * @param values the slots; lane l of slot s is at {@code origin + s * lanes() + l}
   * @param origin aligns the vectors in {@code values}; it is 0 for a kernel of one lane
   */
  public abstract void run(
      int[] table,
      int from,
      int to,
      int out,
      int left,
      int right,
      double[] constants,
      double[] values,
      int origin);

  /** How many cases the kernel runs side by side. */
  public int lanes() {
    return 1;
  }
}
