package dev.sumac.codegen.internal.schedule;

/**
 * Which form the generated code takes. Tests shrink these to force every form and every split.
 *
 * @param straightOperations the most multiply-adds of straight-line code; past this it misses the
 *     instruction cache and takes the JIT too long
 * @param straightTable a table with more multiply-adds than this stays a loop
 * @param methodBytes the most bytecode in one straight-line method
 * @param tailoredKernels the most loop kernels with a table's strides built in; other tables use
 *     the shared kernels, which look their strides up
 * @param callOperations about how many multiply-adds one call of a loop kernel does; short calls
 *     let the JIT replace a kernel soon
 * @param shortRows rows with at most this many operands share a call with their neighbours
 * @param incrementalOperations the fewest multiply-adds for which it pays to redo only what a
 *     change touches
 * @param mergeRows whether to join small instructions into longer loops, and to look for patches in
 *     large ones
 * @param stripAdvantage a table runs in strips if that is predicted to take at most this share of
 *     the time
 */
public record CodeLimits(
    int straightOperations,
    int straightTable,
    int methodBytes,
    int tailoredKernels,
    int callOperations,
    int shortRows,
    int incrementalOperations,
    boolean mergeRows,
    double stripAdvantage) {

  /** The JIT optimizes a method without loops after some thousands of calls. */
  private static final long QUERIES_FOR_STRAIGHT_CODE = 50_000;

  private static final long QUERIES_FOR_TAILORED_KERNELS = 1_000;

  /** The limits that measure best. */
  public static final CodeLimits DEFAULT =
      new CodeLimits(30_000, 300, 7900, 200, 2048, 400, 30_000, true, 0.9);

  /**
   * Without the forms that the JIT would not repay within this many queries. For few, the calls are
   * short too, since their tables then take less time to make.
   */
  public CodeLimits forQueries(long queries) {
    return new CodeLimits(
        queries >= QUERIES_FOR_STRAIGHT_CODE ? straightOperations : 0,
        straightTable,
        methodBytes,
        queries >= QUERIES_FOR_TAILORED_KERNELS ? tailoredKernels : 0,
        queries >= QUERIES_FOR_TAILORED_KERNELS ? callOperations : (callOperations + 3) / 4,
        shortRows,
        incrementalOperations,
        mergeRows && queries >= QUERIES_FOR_TAILORED_KERNELS,
        stripAdvantage);
  }
}
