package dev.sumac.internal.passes;

import dev.sumac.internal.program.Blocks;

/**
 * Finds what a change of the indicators outdates, for the passes that keep their results between
 * calls. A block's values depend on the variables below it, and its derivatives on all the others.
 */
final class ChangeTracker {
  private final Blocks blocks;
  private final double[] seen;

  /** By block: a bit for each changed variable that lies below it. */
  private final long[] changesBelow;

  private long allChanges;
  private boolean forgotten = true;
  private boolean outdatesAllValues;
  private boolean outdatesAllDerivatives;

  /**
   * Makes a tracker whose first update outdates everything.
   *
   * @param seen where it keeps its copy of the indicators, from index 0
   */
  ChangeTracker(Blocks blocks, double[] seen) {
    this.blocks = blocks;
    this.seen = seen;
    changesBelow = new long[blocks.count()];
  }

  /** Makes the next update outdate everything. */
  void forget() {
    forgotten = true;
  }

  /**
   * Compares these indicators with those of the last update, and copies them.
   *
   * @return how many variables have changed; the greatest int if everything is outdated
   */
  int update(double[] indicators) {
    int variables = blocks.firstStep();
    int changes = 0;
    long all = 0;
    for (int v = 0; v < variables; v++) {
      changesBelow[v] = copy(indicators, v) ? 1L << changes++ : 0;
      all |= changesBelow[v];
    }
    for (int block = variables; block < changesBelow.length; block++) {
      long below = 0;
      for (int input : blocks.inputs(block)) {
        below |= changesBelow[input];
      }
      changesBelow[block] = below;
    }
    allChanges = all;
    outdatesAllValues = forgotten;
    // Past 64 changes the bits are used twice, and no longer tell which blocks have them all.
    outdatesAllDerivatives = forgotten || changes > Long.SIZE;
    forgotten = false;
    return outdatesAllValues ? Integer.MAX_VALUE : changes;
  }

  /** Whether the last update changed a variable below this block. */
  boolean outdatesValues(int block) {
    return outdatesAllValues || changesBelow[block] != 0;
  }

  /** Whether the last update changed a variable that is not below this block. */
  boolean outdatesDerivatives(int block) {
    return outdatesAllDerivatives || changesBelow[block] != allChanges;
  }

  /** Copies a variable's indicators, and returns whether that changed any. */
  private boolean copy(double[] indicators, int variable) {
    boolean changed = false;
    for (int i = blocks.first(variable), end = blocks.end(variable); i != end; i++) {
      changed |= seen[i] != indicators[i];
      seen[i] = indicators[i];
    }
    return changed;
  }
}
