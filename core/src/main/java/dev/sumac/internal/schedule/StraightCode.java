package dev.sumac.internal.schedule;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Where a small model gets its straight-line code: from the compiler, or from its jar. Such code
 * has each sum written out, and runs only whole passes. Thread-safe.
 */
@FunctionalInterface
public interface StraightCode {
  /** The calls of both passes. The upward ones store only what the downward ones read. */
  record Calls(List<Call> upward, List<Call> downward) {}

  /**
   * Loads the code, if there is any. Each call may do the work anew.
   *
   * @param maximized none for both passes with sums. Otherwise the code is the upward pass with the
   *     maximum over these variables, and stores every value
   */
  Optional<Calls> load(BitSet maximized);
}
