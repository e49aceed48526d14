package dev.sumac.internal.walk;

/**
 * Slots in some arithmetic, for those who walk a program. The products of a row are given by pairs
 * of offsets, which are added to {@code left} and {@code right}:
 *
 * <pre>
 *             from                          to
 * terms   ... | left | right | left | right | ...
 * </pre>
 *
 * <p>A {@code length} is how many of those entries make one sum, in a maximum of sums.
 */
public abstract sealed class Store permits PlainStore, WideStore {
  /** Where the first of the greatest sums begins. */
  abstract int greatest(
      boolean constantLeft, int left, int right, int[] terms, int from, int to, int length);

  public abstract double log10(int slot);
}
