package dev.sumac.internal.walk;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An instruction made ready to run on a {@link Store}, with a maximum in place of some of its sums.
 * Where it both sums and maximizes, it sums first, which gives the tighter bound. Immutable.
 */
public abstract sealed class InstructionWalker {
  private static final boolean[] NO_VARIABLES = {};

  final boolean constantLeft;
  final int[] terms;
  final boolean maximizes;

  /** See {@link Store#max}. */
  final boolean @Nullable [] lasts;

  private InstructionWalker(
      Instruction instruction, int[] terms, boolean maximizes, boolean @Nullable [] lasts) {
    this.constantLeft = instruction.constantLeft();
    this.terms = terms;
    this.maximizes = maximizes;
    this.lasts = lasts;
  }

  /** A walk that only sums. */
  public static InstructionWalker of(Instruction instruction) {
    List<Axis> summed = instruction instanceof Contraction table ? table.summed() : List.of();
    return of(instruction, summed, NO_VARIABLES);
  }

  /** A walk of part of an upward step that takes the maximum over the flagged variables. */
  public static InstructionWalker of(
      Instruction instruction, List<Axis> summed, boolean[] maximized) {
    List<Axis> maxAxes = new ArrayList<>();
    List<Axis> sumAxes = new ArrayList<>();
    for (Axis axis : summed) {
      boolean max = axis.variable() < maximized.length && maximized[axis.variable()];
      (max ? maxAxes : sumAxes).add(axis);
    }
    if (instruction instanceof Contraction table) {
      return OverTable.of(table, maxAxes, sumAxes);
    }
    Rows rows = (Rows) instruction;
    return maxAxes.isEmpty() || sumAxes.isEmpty()
        ? new OverRows(rows, rows.operands(), !maxAxes.isEmpty(), null)
        : OverRows.grouped(rows, summed, maxAxes);
  }

  public abstract void run(Store store);

  /**
   * Finds the greatest product of the greatest sum of one row, and writes its two operands; a
   * constant as -1.
   *
   * @param row the slot for a table, and the position in the operands for rows
   */
  abstract void bestProduct(Store store, int row, int[] operands);

  final void row(Store store, int out, int left, int right, int from, int to) {
    if (maximizes) {
      store.max(out, constantLeft, left, right, terms, from, to, lasts);
    } else {
      store.sum(out, constantLeft, left, right, terms, from, to);
    }
  }

  final void bestProduct(Store store, int left, int right, int from, int to, int[] operands) {
    int start = from;
    int end = to;
    if (lasts != null) {
      start = bestSum(store, left, right, from, to, lasts);
      end = endOfSum(start, lasts);
    }
    int best = end - start == 2 ? start : bestSum(store, left, right, start, end, null);
    operands[0] = constantLeft ? -1 : left + terms[best];
    operands[1] = right + terms[best + 1];
  }

  private int bestSum(
      Store store, int left, int right, int from, int to, boolean @Nullable [] ends) {
    int best = from;
    int bestSlot = store.spare;
    store.set(bestSlot, 0);
    for (int t = from; t < to; t = endOfSum(t, ends)) {
      int slot = 2 * store.spare + 1 - bestSlot;
      store.sum(slot, constantLeft, left, right, terms, t, endOfSum(t, ends));
      if (store.isGreater(slot, bestSlot)) {
        best = t;
        bestSlot = slot;
      }
    }
    return best;
  }

  private static int endOfSum(int start, boolean @Nullable [] ends) {
    int t = start;
    while (ends != null && !ends[t]) {
      t += 2;
    }
    return t + 2;
  }

  private static final class OverRows extends InstructionWalker {
    private final int stride;

    OverRows(Rows rows, int[] terms, boolean maximizes, boolean @Nullable [] lasts) {
      super(rows, terms, maximizes, lasts);
      stride = rows.stride();
    }

    /** Sorts each row's products by the joint state of the maximized variables. */
    static OverRows grouped(Rows rows, List<Axis> summed, List<Axis> maxAxes) {
      int[] groups = groupOfEachLabel(summed, maxAxes);
      int[] operands = rows.operands();
      int[] terms = operands.clone();
      boolean[] lasts = new boolean[terms.length];
      long[] keys = new long[rows.arity()];
      for (int row = 0, label = 0; row < terms.length; row += rows.stride()) {
        for (int k = 0; k < keys.length; k++) {
          keys[k] = (long) groups[rows.labels()[label++]] << 32 | (row + 1 + 2 * k);
        }
        Arrays.sort(keys);
        for (int k = 0; k < keys.length; k++) {
          System.arraycopy(operands, (int) keys[k], terms, row + 1 + 2 * k, 2);
          lasts[row + 1 + 2 * k] = k == keys.length - 1 || keys[k] >> 32 != keys[k + 1] >> 32;
        }
      }
      return new OverRows(rows, terms, true, lasts);
    }

    private static int[] groupOfEachLabel(List<Axis> summed, List<Axis> maxAxes) {
      List<Axis> numbered = new ArrayList<>();
      int stride = 1;
      for (Axis axis : summed) {
        boolean max = maxAxes.stream().anyMatch(other -> other.variable() == axis.variable());
        numbered.add(new Axis(axis.variable(), axis.size(), max ? stride : 0, 0, 0));
        stride *= max ? axis.size() : 1;
      }
      return Axis.offsets(numbered, Side.OUT);
    }

    @Override
    public void run(Store store) {
      if (!maximizes) {
        store.sumRows(constantLeft, terms, stride);
        return;
      }
      for (int row = 0; row != terms.length; row += stride) {
        row(store, terms[row], 0, 0, row + 1, row + stride);
      }
    }

    @Override
    void bestProduct(Store store, int row, int[] operands) {
      bestProduct(store, 0, 0, row + 1, row + stride, operands);
    }
  }

  private static final class OverTable extends InstructionWalker {
    private final TableCells cells;

    private OverTable(
        Contraction table, int[] terms, boolean maximizes, boolean @Nullable [] lasts) {
      super(table, terms, maximizes, lasts);
      cells = new TableCells(table);
    }

    static OverTable of(Contraction table, List<Axis> maxAxes, List<Axis> sumAxes) {
      List<Axis> order = new ArrayList<>(maxAxes);
      order.addAll(sumAxes);
      int[] terms = Axis.offsets(order, Side.LEFT, Side.RIGHT);
      if (maxAxes.isEmpty() || sumAxes.isEmpty()) {
        return new OverTable(table, terms, !maxAxes.isEmpty(), null);
      }
      boolean[] lasts = new boolean[terms.length];
      int span = 2 * (int) Axis.count(sumAxes);
      for (int t = span - 2; t < lasts.length; t += span) {
        lasts[t] = true;
      }
      return new OverTable(table, terms, true, lasts);
    }

    @Override
    public void run(Store store) {
      if (!store.tryTable(cells, this)) {
        cells.eachRow(this, store);
      }
    }

    @Override
    void bestProduct(Store store, int slot, int[] operands) {
      // An upward table is filled in the order of its cells.
      int cell = slot - cells.table.out();
      bestProduct(store, cells.left(cell), cells.right(cell), 0, terms.length, operands);
    }
  }
}
