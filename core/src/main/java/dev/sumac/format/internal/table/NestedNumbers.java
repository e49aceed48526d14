package dev.sumac.format.internal.table;

import dev.sumac.format.internal.text.NumberList;
import dev.sumac.format.internal.text.Tokenizer;

/**
 * A table in nested parentheses, as Hugin and Netica write it. The nesting may be flat, and in
 * edited files it may not balance, so only the innermost groups are checked.
 */
public final class NestedNumbers {
  private final NumberList entries = new NumberList();

  /** The greatest common divisor of the lengths of the runs of numbers between parentheses. */
  private int commonRun;

  private int runs;
  private int runStart;
  private int depth;

  public NumberList entries() {
    return entries;
  }

  /**
   * Takes numbers, commas and parentheses. Returns false at the end of the statement, and true at
   * anything else, which the caller must take or refuse before it calls again.
   */
  public boolean readUpToWord(Tokenizer in) {
    for (int c = in.peek(); c != ';' && c != '}'; c = in.peek()) {
      if (c == '(' || c == ')') {
        depth = Math.max(0, depth + (c == '(' ? 1 : -1));
        in.checkNesting(depth);
        endRun();
        in.take();
      } else if (c == ',') {
        in.take();
      } else if (in.atNumber()) {
        in.numberRun(entries);
      } else if (in.accept("nan") || in.accept("na")) {
        entries.add(Double.NaN, in);
      } else {
        return true;
      }
    }

    endRun();
    in.accept(';');
    return false;
  }

  private void endRun() {
    if (entries.size() > runStart) {
      runs++;
      for (int other = entries.size() - runStart; other != 0; ) {
        int remainder = commonRun % other;
        commonRun = other;
        other = remainder;
      }
      runStart = entries.size();
    }
  }

  /** Whether there are this many rows of this length, each in parentheses of its own. */
  public boolean hasRows(int rows, int length) {
    return runs == rows && commonRun == length && entries.size() == rows * length;
  }

  /** The entries, once their number and their parentheses are known to fit the variables. */
  public double[] values(DeclaredFamily family) {
    double[] values = new FlatTable(entries, EntryOrder.STANDARD).values(family);
    if (commonRun % family.width() != 0) {
      throw family.error("has parentheses that do not hold rows of " + family.width() + " entries");
    }
    return values;
  }
}
