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
 */
public record Schedule(List<Call> upward, List<Call> downward, List<Call> warmUp, int[] starts) {
  /** A warm-up call does about this many multiply-adds, on as many slots and one constant. */
  public static final int WARM_UP_OPERATIONS = 48;

  /** The arguments of one {@link Kernel#run}. */
  public record Call(int kernel, int[] table, int from, int to, int out, int left, int right) {}
}
