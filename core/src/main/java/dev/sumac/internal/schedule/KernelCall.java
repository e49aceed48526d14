package dev.sumac.internal.schedule;

import dev.sumac.runtime.Kernel;

/** A call of a generated class. Only the loops in jars of formats 1 and 2 use the arguments. */
public record KernelCall(Kernel kernel, int[] table, int from, int to, int out, int left, int right)
    implements Call {
  /** A call of straight-line code. */
  public KernelCall(Kernel kernel) {
    this(kernel, new int[0], 0, 0, 0, 0, 0);
  }

  @Override
  public void run(double[] constants, double[] values) {
    kernel.run(table, from, to, out, left, right, constants, values, 0);
  }

  @Override
  public String toString() {
    return kernel.getClass().getSimpleName();
  }
}
