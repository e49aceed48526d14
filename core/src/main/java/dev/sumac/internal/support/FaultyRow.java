package dev.sumac.internal.support;

/** The cause attached to a builder's refusal, from which a file reader finds the line to blame. */
public final class FaultyRow extends Exception {
  private static final long serialVersionUID = 1;

  private final String variable;
  private final int row;
  private final boolean onlyItsSum;

  /** Blames a row of the distribution of a variable. */
  public FaultyRow(String variable, int row, boolean onlyItsSum) {
    super("row " + row + " of " + variable, null, false, false);
    this.variable = variable;
    this.row = row;
    this.onlyItsSum = onlyItsSum;
  }

  /** The variable whose distribution is at fault. */
  public String variable() {
    return variable;
  }

  /** Whether rescaling the row would mend it. */
  public boolean onlyItsSum() {
    return onlyItsSum;
  }

  /** The row, counted from zero. */
  public int row() {
    return row;
  }
}
