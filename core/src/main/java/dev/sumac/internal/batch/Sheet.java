package dev.sumac.internal.batch;

import dev.sumac.internal.walk.PlainStore;
import java.util.Arrays;

/**
 * One thread's slots for some cases side by side. Cases never mix, so whatever one holds cannot
 * disturb the others. The values of a slot lie next to one another, in the order of the cases.
 */
public abstract class Sheet {
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);

  final BatchCode code;

  Sheet(BatchCode code) {
    this.code = code;
  }

  /** The array that holds a slot. */
  abstract double[] array(int slot);

  /** Where the slot begins in that array. */
  abstract int offset(int slot);

  /** Runs the upward pass with sums, for at least the first so many cases. */
  public abstract void upward(int count);

  /** Runs the second pass likewise. */
  public abstract void second(int count);

  /** The slots of one case. */
  public abstract PlainStore store(int index);

  /** The circuit's value in one case, after an upward pass. */
  public final double root(int index) {
    int root = code.program.root();
    return array(root)[offset(root) + index];
  }

  /** Retracts the findings of all cases from some indicators. */
  public final void retract(int first, int end) {
    for (int slot = first; slot < end; slot++) {
      fill(slot, 1);
    }
  }

  /** Sets the indicators of one variable to a finding, or to none, for each of the first cases. */
  public final void enter(int first, int end, int[] findings, int count) {
    double[] blanks = array(first);
    int from = offset(first);
    // UNOBSERVED is negative, so this is 1 or 0 without a branch that the cases would defeat.
    for (int i = 0; i < count; i++) {
      blanks[from + i] = Double.longBitsToDouble(ONE_BITS & (findings[i] >> 31));
    }
    for (int slot = first + 1; slot < end; slot++) {
      System.arraycopy(blanks, from, array(slot), offset(slot), count);
    }
    for (int i = 0; i < count; i++) {
      int slot = first + Math.max(0, findings[i]);
      array(slot)[offset(slot) + i] = 1;
    }
  }

  /** Copies the marginal of an indicator's state from the first so many cases. */
  public final void copyMarginal(int indicator, double[] column, int row, int count) {
    int slot = code.program.marginals()[indicator];
    System.arraycopy(array(slot), offset(slot), column, row, count);
  }

  final void fill(int slot, double value) {
    Arrays.fill(array(slot), offset(slot), offset(slot) + code.cases(), value);
  }
}
