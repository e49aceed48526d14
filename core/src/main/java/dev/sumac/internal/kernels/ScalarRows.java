package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Instruction.Rows;
import java.util.List;

/**
 * Runs {@link Rows} for one case, from one list for many instructions. Rows go four at a time where
 * they can, so that they share the cost of the loop and no addition waits for the one before (the
 * sliced ELLPACK of Monakov and others, 2010). A section of the list has rows of one form:
 *
 * <pre>
 * | form | arity | span | end of the section | slice | slice | ...
 * slice    | out, for each row | left, right for each row: first term | second term | ...
 * </pre>
 *
 * <p>All loops end on equality, which hides their length from the JIT. They are short, so that
 * unrolling them costs more than it gains.
 */
public final class ScalarRows {
  private static final int HEADER = 4;
  private static final int SLICE = 4;

  // The bits of a form.
  private static final int CONSTANT_LEFT = 1;
  private static final int SLICED = 2;

  private final int[] list;
  private int at;

  private ScalarRows(int length) {
    list = new int[length];
  }

  /** The list for some instructions, none of which has a row that reads another's result. */
  public static int[] list(List<Rows> instructions) {
    int length = 0;
    for (Rows rows : instructions) {
      int sliced = sliced(rows);
      length +=
          rows.operands().length + (sliced > 0 ? HEADER : 0) + (sliced < rows.count() ? HEADER : 0);
    }
    ScalarRows lister = new ScalarRows(length);
    for (Rows rows : instructions) {
      lister.addSection(rows, 0, sliced(rows), SLICE);
      lister.addSection(rows, sliced(rows), rows.count(), 1);
    }
    return lister.list;
  }

  private static int sliced(Rows rows) {
    return Fold.of(rows) == Fold.MAX_OF_SUMS ? 0 : rows.count() - rows.count() % SLICE;
  }

  private void addSection(Rows rows, int from, int to, int slice) {
    if (from == to) {
      return;
    }
    int[] operands = rows.operands();
    int stride = rows.stride();
    list[at] = (rows.constantLeft() ? CONSTANT_LEFT : 0) | (slice > 1 ? SLICED : 0);
    list[at + 1] = rows.arity();
    list[at + 2] = rows.span();
    list[at + 3] = at + HEADER + (to - from) * stride;
    at += HEADER;
    for (int first = from * stride; first != to * stride; first += slice * stride) {
      for (int row = first; row != first + slice * stride; row += stride) {
        list[at++] = operands[row];
      }
      for (int term = first + 1; term != first + stride; term += 2) {
        for (int t = term; t != term + slice * stride; t += stride) {
          list[at++] = operands[t];
          list[at++] = operands[t + 1];
        }
      }
    }
  }

  /** Runs a list. */
  public static void run(int[] list, double[] constants, double[] values) {
    for (int section = 0; section != list.length; section = list[section + 3]) {
      int form = list[section];
      int terms = 2 * list[section + 1];
      int span = list[section + 2];
      int from = section + HEADER;
      int to = list[section + 3];
      double[] lefts = (form & CONSTANT_LEFT) != 0 ? constants : values;
      if ((form & SLICED) == 0) {
        if (span == Rows.ALL) {
          sums(list, from, to, terms, lefts, values);
        } else {
          maximaOfSums(list, from, to, terms, 2 * span, lefts, values);
        }
      } else if (span == Rows.ALL) {
        slicedSums(list, from, to, SLICE * terms, lefts, values);
      } else {
        slicedMaxima(list, from, to, SLICE * terms, lefts, values);
      }
    }
  }

  private static void slicedSums(
      int[] list, int from, int to, int terms, double[] lefts, double[] values) {
    for (int slice = from; slice != to; slice += SLICE + terms) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int t = slice + SLICE; t != slice + SLICE + terms; t += 2 * SLICE) {
        // The last entry comes second: once both ends are within bounds, the JIT checks no others.
        int first = list[t];
        int last = list[t + 7];
        a += lefts[first] * values[list[t + 1]];
        b += lefts[list[t + 2]] * values[list[t + 3]];
        c += lefts[list[t + 4]] * values[list[t + 5]];
        d += lefts[list[t + 6]] * values[last];
      }
      values[list[slice]] = a;
      values[list[slice + 3]] = d;
      values[list[slice + 1]] = b;
      values[list[slice + 2]] = c;
    }
  }

  private static void slicedMaxima(
      int[] list, int from, int to, int terms, double[] lefts, double[] values) {
    for (int slice = from; slice != to; slice += SLICE + terms) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int t = slice + SLICE; t != slice + SLICE + terms; t += 2 * SLICE) {
        int first = list[t];
        int last = list[t + 7];
        a = Math.max(a, lefts[first] * values[list[t + 1]]);
        b = Math.max(b, lefts[list[t + 2]] * values[list[t + 3]]);
        c = Math.max(c, lefts[list[t + 4]] * values[list[t + 5]]);
        d = Math.max(d, lefts[list[t + 6]] * values[last]);
      }
      values[list[slice]] = a;
      values[list[slice + 3]] = d;
      values[list[slice + 1]] = b;
      values[list[slice + 2]] = c;
    }
  }

  private static void sums(
      int[] list, int from, int to, int terms, double[] lefts, double[] values) {
    for (int row = from; row != to; row += 1 + terms) {
      values[list[row]] = sum(list, row + 1, row + 1 + terms, lefts, values);
    }
  }

  private static void maximaOfSums(
      int[] list, int from, int to, int terms, int length, double[] lefts, double[] values) {
    for (int row = from; row != to; row += 1 + terms) {
      double greatest = 0;
      for (int t = row + 1; t != row + 1 + terms; t += length) {
        greatest = Math.max(greatest, sum(list, t, t + length, lefts, values));
      }
      values[list[row]] = greatest;
    }
  }

  private static double sum(int[] list, int from, int to, double[] lefts, double[] values) {
    double sum = 0;
    for (int t = from; t != to; t += 2) {
      sum += lefts[list[t]] * values[list[t + 1]];
    }
    return sum;
  }
}
