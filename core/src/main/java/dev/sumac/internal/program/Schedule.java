package dev.sumac.internal.program;

import dev.sumac.internal.engine.IncrementalPasses;
import dev.sumac.internal.kernels.KernelWarmUp;
import dev.sumac.runtime.Kernel;
import java.util.List;

/**
 * A program as calls of generated kernels, which are given by number.
 *
 * @param warmUp for vector code, a small call of each kernel that means nothing; see {@link
 *     KernelWarmUp}
 * @param starts for {@link IncrementalPasses}, where the upward and the downward calls of each
 *     block begin, and then where they end; otherwise empty
 */
public record Schedule(List<Call> upward, List<Call> downward, List<Call> warmUp, int[] starts) {
  /** A warm-up call does about this many multiply-adds, on as many slots and one constant. */
  public static final int WARM_UP_OPERATIONS = 48;

  /** The arguments of one {@link Kernel#run}. */
  public record Call(int kernel, int[] table, int from, int to, int out, int left, int right) {}
}
