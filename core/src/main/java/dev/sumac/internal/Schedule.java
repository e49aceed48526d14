package dev.sumac.internal;

import dev.sumac.runtime.Kernel;
import java.util.List;

/** A program as calls of generated kernels, which are given by number. */
public record Schedule(List<Call> upward, List<Call> downward) {
  /** The arguments of one {@link Kernel#run}. */
  public record Call(int kernel, int[] table, int from, int to, int out, int left, int right) {}
}
