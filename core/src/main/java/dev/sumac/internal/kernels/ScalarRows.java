package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Instruction.Rows;

/**
 * Runs {@link Rows} for one case. Most sums are short, and have loops of their own. All loops end
 * on equality, which hides their length from the JIT: unrolling them costs more than it gains.
 */
public final class ScalarRows {
  private ScalarRows() {}

  /** Runs rows whose left operands are in {@code lefts}. */
  public static void run(Rows rows, double[] lefts, double[] values) {
    int[] operands = rows.operands();
    if (rows.span() != Rows.ALL) {
      if (rows.span() == 1) {
        maxima(operands, rows.stride(), lefts, values);
      } else {
        maximaOfSums(operands, rows.stride(), 2 * rows.span(), lefts, values);
      }
    } else if (rows.arity() == 1) {
      sumsOf1(operands, lefts, values);
    } else if (rows.arity() == 2) {
      sumsOf2(operands, lefts, values);
    } else if (rows.arity() == 3) {
      sumsOf3(operands, lefts, values);
    } else if (rows.arity() == 4) {
      sumsOf4(operands, lefts, values);
    } else {
      sums(operands, rows.stride(), lefts, values);
    }
  }

  private static void sumsOf1(int[] rows, double[] lefts, double[] values) {
    for (int r = 0; r != rows.length; r += 3) {
      values[rows[r]] = product(rows, r + 1, lefts, values);
    }
  }

  private static void sumsOf2(int[] rows, double[] lefts, double[] values) {
    for (int r = 0; r != rows.length; r += 5) {
      values[rows[r]] = product(rows, r + 1, lefts, values) + product(rows, r + 3, lefts, values);
    }
  }

  private static void sumsOf3(int[] rows, double[] lefts, double[] values) {
    for (int r = 0; r != rows.length; r += 7) {
      values[rows[r]] =
          product(rows, r + 1, lefts, values)
              + product(rows, r + 3, lefts, values)
              + product(rows, r + 5, lefts, values);
    }
  }

  private static void sumsOf4(int[] rows, double[] lefts, double[] values) {
    for (int r = 0; r != rows.length; r += 9) {
      values[rows[r]] =
          product(rows, r + 1, lefts, values)
              + product(rows, r + 3, lefts, values)
              + product(rows, r + 5, lefts, values)
              + product(rows, r + 7, lefts, values);
    }
  }

  private static void sums(int[] rows, int stride, double[] lefts, double[] values) {
    for (int r = 0; r != rows.length; r += stride) {
      values[rows[r]] = sum(rows, r + 1, r + stride, lefts, values);
    }
  }

  private static void maxima(int[] rows, int stride, double[] lefts, double[] values) {
    for (int r = 0; r != rows.length; r += stride) {
      double greatest = product(rows, r + 1, lefts, values);
      for (int t = r + 3; t != r + stride; t += 2) {
        greatest = Math.max(greatest, product(rows, t, lefts, values));
      }
      values[rows[r]] = greatest;
    }
  }

  private static void maximaOfSums(
      int[] rows, int stride, int length, double[] lefts, double[] values) {
    for (int r = 0; r != rows.length; r += stride) {
      double greatest = 0;
      for (int t = r + 1; t != r + stride; t += length) {
        greatest = Math.max(greatest, sum(rows, t, t + length, lefts, values));
      }
      values[rows[r]] = greatest;
    }
  }

  private static double sum(int[] rows, int from, int to, double[] lefts, double[] values) {
    double sum = 0;
    for (int t = from; t != to; t += 2) {
      sum += product(rows, t, lefts, values);
    }
    return sum;
  }

  private static double product(int[] rows, int term, double[] lefts, double[] values) {
    return lefts[rows[term]] * values[rows[term + 1]];
  }
}
