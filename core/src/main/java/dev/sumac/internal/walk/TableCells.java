package dev.sumac.internal.walk;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import java.util.Arrays;
import java.util.List;

/** Where each cell of a table product lies, and where its operands begin. Immutable. */
final class TableCells {
  private static final int INNER_CELLS = 256;

  /** Sums run side by side in fours, so that they share a loop and do not wait for one another. */
  private static final int GROUP = 4;

  final Contraction table;
  final int leftCells;
  final int rightCells;
  final int outCells;

  /**
   * A list of all cells would be as large as the table, so the kept axes are split in two, and a
   * cell's offsets are those of an outer and an inner position added up. Both lists are:
   *
   * <pre>
   * | out | left | right | out | left | right | ...
   * |     position 0     |     position 1     |
   * </pre>
   */
  private final int[] outer;

  /** The last position is repeated to fill a group. */
  private final int[] inner;

  private final int innerCells;

  TableCells(Contraction table) {
    this.table = table;
    leftCells = table.cells(Side.LEFT);
    rightCells = table.cells(Side.RIGHT);
    outCells = table.cells(Side.OUT);
    List<Axis> kept = table.kept();
    int split = kept.size();
    while (split > 0 && Axis.count(kept.subList(split, kept.size())) < INNER_CELLS) {
      split--;
    }
    outer = Axis.offsets(kept.subList(0, split), Side.values());
    int[] positions = Axis.offsets(kept.subList(split, kept.size()), Side.values());
    innerCells = positions.length / 3;
    inner = Arrays.copyOf(positions, 3 * ((innerCells + GROUP - 1) / GROUP * GROUP));
    for (int i = positions.length; i < inner.length; i++) {
      inner[i] = inner[i - 3];
    }
  }

  /** Where a cell's left operands begin; the cells count up in the order of the kept axes. */
  int left(int cell) {
    return table.left() + offset(cell, 1);
  }

  int right(int cell) {
    return table.right() + offset(cell, 2);
  }

  private int offset(int cell, int side) {
    return outer[3 * (cell / innerCells) + side] + inner[3 * (cell % innerCells) + side];
  }

  /** Computes the cells one by one. */
  void eachRow(InstructionWalker walk, Store store) {
    for (int o = 0; o != outer.length; o += 3) {
      int out = table.out() + outer[o];
      int left = table.left() + outer[o + 1];
      int right = table.right() + outer[o + 2];
      for (int i = 0; i != 3 * innerCells; i += 3) {
        walk.row(
            store, out + inner[i], left + inner[i + 1], right + inner[i + 2], 0, walk.terms.length);
      }
    }
  }

  /** Computes all cells in plain doubles. */
  void compute(InstructionWalker walk, double[] lefts, double[] values) {
    for (int o = 0; o != outer.length; o += 3) {
      int out = table.out() + outer[o];
      int left = table.left() + outer[o + 1];
      int right = table.right() + outer[o + 2];
      if (walk.length > 0) {
        max(walk.terms, walk.length, lefts, values, out, left, right);
      } else {
        sum(walk.terms, lefts, values, out, left, right);
      }
    }
  }

  private void sum(int[] terms, double[] lefts, double[] values, int out, int left, int right) {
    for (int i = 0; i != inner.length; i += 3 * GROUP) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int t = 0; t != terms.length; t += 2) {
        int a = left + terms[t];
        int b = right + terms[t + 1];
        sum0 += lefts[a + inner[i + 1]] * values[b + inner[i + 2]];
        sum1 += lefts[a + inner[i + 4]] * values[b + inner[i + 5]];
        sum2 += lefts[a + inner[i + 7]] * values[b + inner[i + 8]];
        sum3 += lefts[a + inner[i + 10]] * values[b + inner[i + 11]];
      }
      values[out + inner[i]] = sum0;
      values[out + inner[i + 3]] = sum1;
      values[out + inner[i + 6]] = sum2;
      values[out + inner[i + 9]] = sum3;
    }
  }

  private void max(
      int[] terms, int length, double[] lefts, double[] values, int out, int left, int right) {
    for (int i = 0; i != inner.length; i += 3 * GROUP) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      double best0 = 0;
      double best1 = 0;
      double best2 = 0;
      double best3 = 0;
      for (int t = 0, last = length - 2; t != terms.length; t += 2) {
        int a = left + terms[t];
        int b = right + terms[t + 1];
        sum0 += lefts[a + inner[i + 1]] * values[b + inner[i + 2]];
        sum1 += lefts[a + inner[i + 4]] * values[b + inner[i + 5]];
        sum2 += lefts[a + inner[i + 7]] * values[b + inner[i + 8]];
        sum3 += lefts[a + inner[i + 10]] * values[b + inner[i + 11]];
        if (t == last) {
          last += length;
          best0 = Math.max(best0, sum0);
          best1 = Math.max(best1, sum1);
          best2 = Math.max(best2, sum2);
          best3 = Math.max(best3, sum3);
          sum0 = sum1 = sum2 = sum3 = 0;
        }
      }
      values[out + inner[i]] = best0;
      values[out + inner[i + 3]] = best1;
      values[out + inner[i + 6]] = best2;
      values[out + inner[i + 9]] = best3;
    }
  }
}
