package dev.sumac.internal.engine;

import dev.sumac.internal.batch.Sheet;
import dev.sumac.internal.program.Range;

/** The range check of a batch: reads the result of an upward pass from each case of a sheet. */
final class Roots {
  private final double log10Scale;
  private final double floor;

  Roots(Range range) {
    log10Scale = range.log10Scale();
    floor = range.floor(0, 0);
  }

  /**
   * Writes log10 of the results, and marks each that is out of range or may be exactly 1.
   *
   * @return how many of the cases are not marked
   */
  int read(Sheet sheet, int count, double[] log10s, int from, boolean[] redo) {
    int sound = 0;
    for (int i = 0; i < count; i++) {
      double value = sheet.root(i);
      double log10 = Math.log10(value) + log10Scale;
      log10s[from + i] = log10;
      redo[i] |= !(value >= floor) || Findings.mayBeRoundedZero(log10);
      sound += redo[i] ? 0 : 1;
    }
    return sound;
  }
}
