package dev.sumac.format.internal.table;

import dev.sumac.format.internal.text.SourceFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Mends the rows that learning and rounding leave in real files, and says so. Whatever else is
 * wrong with a row is the builder's to refuse.
 */
public final class RowRepair {
  /** A last entry computed as one minus the rest, in single precision, may be this far below 0. */
  private static final double NOISE = 1e-6;

  /** The builder rescales a row this close to summing to 1 without a word. */
  private static final double ROUNDED = 0.001;

  private static final int ROWS_NAMED = 3;

  private RowRepair() {}

  /** Mends a whole table, in standard order. */
  static void mend(double[] table, DeclaredFamily family, ListedDistribution listed) {
    int width = family.width();
    List<String> named = new ArrayList<>();
    int empty = 0;
    int line = 0;
    mendNumbers(table, family);
    for (int row = 0; row < table.length / width; row++) {
      int start = row * width;
      if (isEmpty(table, start, width)) {
        Arrays.fill(table, start, start + width, 1.0 / width);
        line = empty == 0 ? listed.lineOfRow(row, family) : line;
        if (empty++ < ROWS_NAMED) {
          named.add(family.describe(row));
        }
      } else if (Double.isNaN(sum(table, start, width))) {
        throw family.error(
            listed.lineOfRow(row, family), "has a row in which only some entries are numbers");
      }
    }
    if (empty > 0) {
      String which =
          family.parents().isEmpty()
              ? ", so it was"
              : " for "
                  + String.join(", ", named)
                  + (empty > ROWS_NAMED ? " and " + (empty - ROWS_NAMED) + " more" : "")
                  + (empty == 1 ? ", so that row was" : ", so those rows were");
      family
          .source()
          .warn(line, whose(family) + " has only zeros or no numbers" + which + " made uniform");
    }
  }

  /** Removes noise below zero, and rescales the rows if the user asked for that. */
  public static void mendNumbers(double[] rows, DeclaredFamily family) {
    boolean noticed = false;
    for (int i = 0; i < rows.length; i++) {
      if (isNoise(rows[i])) {
        if (!noticed) {
          String entry = " has the entry " + rows[i] + ", which was taken as a rounded 0";
          family.source().notice(family.line(), whose(family) + entry);
          noticed = true;
        }
        rows[i] = 0;
      }
    }
    if (family.source().settings().normalize()) {
      for (int start = 0; start < rows.length; start += family.width()) {
        rescale(rows, start, family.width(), ROUNDED);
      }
    }
  }

  /** Whether an entry is below zero by no more than rounding explains. */
  public static boolean isNoise(double entry) {
    return entry < 0 && entry >= -NOISE;
  }

  /** Scales a row of weights to sum to 1, if it is further from that than a tolerance. */
  public static boolean rescale(double[] table, int start, int width, double tolerance) {
    double sum = 0;
    for (int i = start; i < start + width; i++) {
      sum += table[i] < -NOISE ? Double.NaN : Math.max(table[i], 0);
    }
    boolean weights = sum > 0 && Double.isFinite(sum) && Math.abs(sum - 1) > tolerance;
    for (int i = start; weights && i < start + width; i++) {
      table[i] = table[i] < 0 ? table[i] : table[i] / sum;
    }
    return weights;
  }

  private static double sum(double[] table, int start, int width) {
    double sum = 0;
    for (int i = start; i < start + width; i++) {
      sum += table[i];
    }
    return sum;
  }

  /** Whether a row is all zeros or all NaN, as counting leaves one whose parents never occurred. */
  private static boolean isEmpty(double[] table, int start, int width) {
    for (int i = start; i < start + width; i++) {
      if (Double.isNaN(table[start]) ? !Double.isNaN(table[i]) : table[i] != 0) {
        return false;
      }
    }
    return true;
  }

  private static String whose(DeclaredFamily family) {
    return "the table of " + SourceFile.quote(family.child().name());
  }
}
