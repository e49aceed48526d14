package dev.sumac.internal.program;

/**
 * Where a circuit keeps the network's table entries, if it was compiled for the gradient. They are
 * then not folded in as constants. The first steps copy them to slots, a table each, and the
 * downward pass differentiates by those as it does by indicators.
 *
 * @param steps how many steps do that
 * @param slots by entry, in the order of a gradient: its slot, or {@link #ABSENT}
 */
public record Entries(int steps, int[] slots) {
  /** The slot of an entry that a compiled-in finding rules out, and whose derivative is so zero. */
  public static final int ABSENT = -1;

  /** Those of a circuit without the gradient. */
  public static final Entries NONE = new Entries(0, new int[0]);
}
