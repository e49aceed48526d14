package dev.sumac.runtime;

/**
 * The superclass of all generated code. It is public for model jars to link against, and part of
 * their format; programs have no use for it.
 */
public abstract class Kernel {
  /** For generated subclasses. */
  protected Kernel() {}

  /**
   * Does one piece of a pass.
   *
   * @param table indices for the kernel to follow, between {@code from} and {@code to}
   * @param out where the result's table begins; other kernels give these three their own meanings
   * @param values lane l of slot s is at {@code origin + s * lanes() + l}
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
