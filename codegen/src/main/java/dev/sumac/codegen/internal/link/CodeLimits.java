package dev.sumac.codegen.internal.link;

import dev.sumac.internal.schedule.Limits;

/**
 * Which form the code takes. Tests shrink these to force every form and every split.
 *
 * @param straightOperations the most multiply-adds of straight-line code; past this it misses the
 *     instruction cache and takes the JIT too long
 * @param straightTable a table with more multiply-adds than this is not written out
 * @param methodBytes the most bytecode in one straight-line method
 */
public record CodeLimits(
    int straightOperations, int straightTable, int methodBytes, Limits runTime) {
  /** The JIT optimizes a method without loops after some thousands of calls. */
  private static final long QUERIES_FOR_STRAIGHT_CODE = 50_000;

  /** The limits that measure best. */
  public static final CodeLimits DEFAULT = new CodeLimits(30_000, 600, 7900, Limits.DEFAULT);

  /** Without straight-line code, unless the JIT would repay it within this many queries. */
  public CodeLimits forQueries(long queries) {
    return queries >= QUERIES_FOR_STRAIGHT_CODE
        ? this
        : new CodeLimits(0, straightTable, methodBytes, runTime);
  }
}
