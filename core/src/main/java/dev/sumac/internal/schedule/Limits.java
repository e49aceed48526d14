package dev.sumac.internal.schedule;

/**
 * When the run time uses which form of code. Tests change these to force each form.
 *
 * @param trackedOperations from so many multiply-adds in the upward pass, it pays to redo only what
 *     a change touches
 * @param listedOperations up to so many multiply-adds, a batch lists and simplifies each sum
 * @param patience the multiply-adds after which faster code is made. With 0 the caller waits for it
 */
public record Limits(long trackedOperations, long listedOperations, long patience) {
  /** The limits that measure best. */
  public static final Limits DEFAULT = new Limits(12_000, 200_000, 10_000_000);
}
