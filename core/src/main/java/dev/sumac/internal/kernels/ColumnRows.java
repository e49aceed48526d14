package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Instruction.Rows;
import java.util.Arrays;

/**
 * Runs {@link Rows} on slots that are columns: arrays with a value for each case. The JIT
 * vectorizes a loop only if it is short and has the same index into every array, so a sum is built
 * up in its column, two products at a time.
 */
public final class ColumnRows {
  private ColumnRows() {}

  /** Runs the first so many cases. The last column is scratch space. */
  public static void run(Rows rows, double[] constants, double[][] columns, int count) {
    int[] operands = rows.operands();
    int length = 2 * (rows.span() == Rows.ALL ? rows.arity() : rows.span());
    double[] other = columns[columns.length - 1];
    for (int row = 0; row != operands.length; row += rows.stride()) {
      double[] out = columns[operands[row]];
      if (length == 0) {
        Arrays.fill(out, 0);
      }
      for (int t = row + 1; t != row + rows.stride(); t += length) {
        double[] sum = t == row + 1 ? out : other;
        if (rows.constantLeft()) {
          weightedSum(sum, operands, t, t + length, constants, columns, count);
        } else {
          sumOfProducts(sum, operands, t, t + length, columns, count);
        }
        if (sum != out) {
          keepGreater(out, sum, count);
        }
      }
    }
  }

  /** Runs rows of one term, whose left operand is divided by the right one. */
  public static void divide(Rows rows, double[][] columns, int count) {
    int[] operands = rows.operands();
    for (int r = 0; r != operands.length; r += 3) {
      divide(columns[operands[r]], columns[operands[r + 1]], columns[operands[r + 2]], count);
    }
  }

  private static void divide(double[] out, double[] a, double[] x, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] / x[i];
    }
  }

  private static void weightedSum(
      double[] out,
      int[] terms,
      int from,
      int to,
      double[] constants,
      double[][] columns,
      int count) {
    int t = from + 2;
    if ((to - from) % 4 == 0) {
      set(
          out,
          constants[terms[from]],
          columns[terms[from + 1]],
          constants[terms[t]],
          columns[terms[t + 1]],
          count);
      t += 2;
    } else {
      set(out, constants[terms[from]], columns[terms[from + 1]], count);
    }
    for (; t != to; t += 4) {
      add(
          out,
          constants[terms[t]],
          columns[terms[t + 1]],
          constants[terms[t + 2]],
          columns[terms[t + 3]],
          count);
    }
  }

  private static void sumOfProducts(
      double[] out, int[] terms, int from, int to, double[][] columns, int count) {
    int t = from + 2;
    if ((to - from) % 4 == 0) {
      set(
          out,
          columns[terms[from]],
          columns[terms[from + 1]],
          columns[terms[t]],
          columns[terms[t + 1]],
          count);
      t += 2;
    } else {
      set(out, columns[terms[from]], columns[terms[from + 1]], count);
    }
    for (; t != to; t += 4) {
      add(
          out,
          columns[terms[t]],
          columns[terms[t + 1]],
          columns[terms[t + 2]],
          columns[terms[t + 3]],
          count);
    }
  }

  private static void set(double[] out, double a, double[] x, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a * x[i];
    }
  }

  private static void set(double[] out, double[] a, double[] x, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * x[i];
    }
  }

  private static void set(double[] out, double a, double[] x, double b, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  private static void set(double[] out, double[] a, double[] x, double[] b, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * x[i] + b[i] * y[i];
    }
  }

  private static void add(double[] out, double a, double[] x, double b, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = out[i] + a * x[i] + b * y[i];
    }
  }

  private static void add(double[] out, double[] a, double[] x, double[] b, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = out[i] + a[i] * x[i] + b[i] * y[i];
    }
  }

  private static void keepGreater(double[] out, double[] x, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.max(out[i], x[i]);
    }
  }
}
