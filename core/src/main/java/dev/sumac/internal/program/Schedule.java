package dev.sumac.internal.program;

import dev.sumac.runtime.Kernel;
import java.util.List;

/**
 * A program as calls of generated kernels, which are given by number.
 *
 * <p>A schedule for incremental passes keeps each call to one block, and says where in the two
 * lists the calls of each block begin:
 *
 * <pre>
 * starts  | upward | downward | upward | downward | ... | upward.size() | downward.size() |
 *         |      block 0      |      block 1      |
 * </pre>
 *
 * @param warmUp for vector code, a call of each kernel on a tiny made-up table. It is repeated
 *     until the JIT has compiled the kernel, and its results are thrown away
 * @param starts empty in a schedule for whole passes
 * @param constants further constants, which follow the program's
 */
public record Schedule(
    List<Call> upward, List<Call> downward, List<Call> warmUp, int[] starts, double[] constants) {
  /** A warm-up call does about this many multiply-adds, on at least as many slots. */
  public static final int WARM_UP_OPERATIONS = 48;

  /** How many neighbouring cells of one table SIMD computes together. */
  public static final int STRIP = 8;

  /** A schedule that needs only the program's constants. */
  public Schedule(List<Call> upward, List<Call> downward, List<Call> warmUp, int[] starts) {
    this(upward, downward, warmUp, starts, new double[0]);
  }

  /** Whether it has no calls at all, because the program is too small to gain from them. */
  public boolean isEmpty() {
    return upward.isEmpty();
  }

  /** The arguments of one {@link Kernel#run}. */
  public record Call(int kernel, int[] table, int from, int to, int out, int left, int right) {
    /** In place of a kernel's number. */
    public static final int KEPT = -1;

    /** In a variant of a schedule, stands for these calls of the same pass of the original. */
    public static Call keeping(int from, int to) {
      return new Call(KEPT, new int[0], from, to, 0, 0, 0);
    }
  }
}
