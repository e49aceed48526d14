package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.Fold;
import dev.sumac.internal.kernels.RowKernel;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the calls for instructions. Every choice gives the same bits, since each result adds its
 * products in the instruction's order.
 *
 * @param width the doubles in the longest vector that may be used; 1 for scalar code
 * @param lanes how many cases lie side by side in each slot: 1, or some whole vectors
 * @param scratch how many doubles at the end of the array the calls may use as they like
 */
public record Scheduler(int width, int lanes, int scratch) {
  /** For one case, without the Vector API. */
  public static final Scheduler SCALAR = new Scheduler(1, 1, 0);

  /**
   * Where a slot of so many lanes begins. An array has a header of 16 bytes; if that begins a cache
   * line, as in a large array, the vectors of a slot never straddle two lines.
   */
  public static int position(int slot, int lanes) {
    return 6 % lanes + lanes * slot;
  }

  /** A schedule with a group of calls for each of these groups. */
  public Schedule schedule(double[] constants, List<List<Instruction>> groups) {
    List<List<Call>> calls = new ArrayList<>();
    for (List<Instruction> group : groups) {
      calls.add(calls(group));
    }
    return new Schedule(constants, calls);
  }

  /** A schedule of one group for a pass in straight-line code. */
  public Schedule join(double[] constants, List<StraightCode.Stretch<Call>> pass) {
    List<Call> calls = new ArrayList<>();
    for (StraightCode.Stretch<Call> stretch : pass) {
      calls.addAll(stretch.kernels());
      calls.addAll(calls(stretch.tables()));
    }
    return new Schedule(constants, List.of(calls));
  }

  /** The calls for some instructions. */
  public List<Call> calls(List<Instruction> instructions) {
    List<Call> calls = new ArrayList<>();
    List<Rows> waiting = new ArrayList<>();
    for (Instruction instruction : instructions) {
      List<Call> own = new ArrayList<>();
      Rows rest = null;
      if (instruction instanceof Contraction table) {
        own.add(product(table));
      } else {
        rest = RowRuns.take(instruction.rows(), lanes > 1 ? 1 : width, own);
      }
      if (!own.isEmpty() || (rest != null && !canJoin(rest, waiting))) {
        flush(waiting, calls);
        calls.addAll(own);
      }
      if (rest != null && rest.count() > 0) {
        waiting.add(rest);
      }
    }
    flush(waiting, calls);
    return calls;
  }

  /** Most instructions of rows are short, so neighbours share a call if one kernel runs them. */
  private boolean canJoin(Rows rows, List<Rows> waiting) {
    return lanes == 1
        || waiting.isEmpty()
        || (rows.constantLeft() == waiting.get(0).constantLeft()
            && rows.span() == waiting.get(0).span());
  }

  /** The call for a product of two tables. */
  public Call product(Contraction table) {
    return new MatrixProduct(ProductPlanner.plan(inLanes(table), width, scratch));
  }

  /** Rows of one form in lanes, whose operands may be divided in place of being multiplied. */
  public Call inLanes(List<Rows> rows, boolean divides) {
    Rows form = rows.get(0);
    return new VectorSums(
        rows,
        new RowKernel.Shape(width, lanes / width, form.constantLeft(), divides, Fold.of(form)),
        lanes);
  }

  /** The lanes are one more axis, the innermost of each table that is not constant. */
  private Contraction inLanes(Contraction table) {
    if (lanes == 1) {
      return table;
    }
    boolean constant = table.constantLeft();
    List<Axis> kept = spread(table.kept(), constant);
    kept.add(new Axis(-1, lanes, 1, constant ? 0 : 1, 1));
    return new Contraction(
        constant,
        position(table.out(), lanes),
        constant ? table.left() : position(table.left(), lanes),
        position(table.right(), lanes),
        kept,
        spread(table.summed(), constant),
        table.span());
  }

  private List<Axis> spread(List<Axis> axes, boolean constantLeft) {
    List<Axis> spread = new ArrayList<>();
    for (Axis a : axes) {
      int left = constantLeft ? a.left() : lanes * a.left();
      spread.add(new Axis(a.variable(), a.size(), lanes * a.out(), left, lanes * a.right()));
    }
    return spread;
  }

  private void flush(List<Rows> waiting, List<Call> calls) {
    if (!waiting.isEmpty()) {
      calls.add(lanes == 1 ? new ScalarSums(waiting) : inLanes(waiting, false));
      waiting.clear();
    }
  }
}
