package dev.sumac.internal.program;

import java.util.ArrayList;
import java.util.List;

/**
 * Sets some slots to sums of products of other slots. Every form of code adds a sum's products in
 * the order given, each multiplied and rounded first, so all forms give the same bits.
 */
public sealed interface Instruction {
  /** The span of an instruction that takes no maximum. */
  int ALL = 0;

  /** Whether the left operands index the constants rather than the slots. */
  boolean constantLeft();

  /** How many products there are. */
  long operations();

  /**
   * {@link #ALL} for a plain sum. Otherwise a slot gets the greatest of several sums, each of this
   * many products in a row.
   */
  int span();

  /** How many products some instructions have. */
  static long operations(List<? extends Instruction> instructions) {
    long operations = 0;
    for (Instruction instruction : instructions) {
      operations += instruction.operations();
    }
    return operations;
  }

  /** The instructions of some groups, one group after another. */
  static List<Instruction> joined(List<List<Instruction>> groups) {
    List<Instruction> all = new ArrayList<>();
    for (List<Instruction> group : groups) {
      all.addAll(group);
    }
    return all;
  }

  /** The same products, with another {@link #span}. */
  Instruction withSpan(int span);

  /** The same sums, each listed. */
  Rows rows();

  /**
   * Sums of {@code arity} products each. A row is one sum; with two products:
   *
   * <pre>
   * operands | out | left | right | left | right | out | left | ...
   * labels         |    label     |    label     |     |  ...
   *          |        one row: stride()          |
   * </pre>
   *
   * @param operands for each sum its slot, then the left and the right operand of each product
   * @param labels for each product, the joint state of the summed variables that it belongs to;
   *     empty unless this is part of an upward step that sums over several
   */
  record Rows(boolean constantLeft, int arity, int[] operands, int[] labels, int span)
      implements Instruction {
    /** The labels of rows that need none. */
    public static final int[] NO_LABELS = {};

    /** Plain sums. */
    public Rows(boolean constantLeft, int arity, int[] operands, int[] labels) {
      this(constantLeft, arity, operands, labels, ALL);
    }

    /** Other rows of the same form. */
    public Rows with(int[] others) {
      return new Rows(constantLeft, arity, others, NO_LABELS, span);
    }

    /** The entries of {@code operands} that one sum takes. */
    public int stride() {
      return 1 + 2 * arity;
    }

    /** The number of sums in some instructions. */
    public static long count(List<Rows> instructions) {
      long count = 0;
      for (Rows rows : instructions) {
        count += rows.count();
      }
      return count;
    }

    /** The number of sums. */
    public int count() {
      return operands.length / stride();
    }

    @Override
    public long operations() {
      return (long) count() * arity;
    }

    @Override
    public Rows withSpan(int other) {
      return new Rows(constantLeft, arity, operands, labels, other);
    }

    @Override
    public Rows rows() {
      return this;
    }
  }

  /** A product of two tables that begin at {@code left} and {@code right}, some axes summed out. */
  record Contraction(
      boolean constantLeft,
      int out,
      int left,
      int right,
      List<Axis> kept,
      List<Axis> summed,
      int span)
      implements Instruction {
    /** Plain sums. */
    public Contraction(
        boolean constantLeft, int out, int left, int right, List<Axis> kept, List<Axis> summed) {
      this(constantLeft, out, left, right, kept, summed, ALL);
    }

    @Override
    public long operations() {
      return Axis.count(kept) * Axis.count(summed);
    }

    @Override
    public Contraction withSpan(int other) {
      return new Contraction(constantLeft, out, left, right, kept, summed, other);
    }

    @Override
    public Rows rows() {
      int[] cells = Axis.offsets(kept, Axis.Side.values());
      int[] terms = Axis.offsets(summed, Axis.Side.LEFT, Axis.Side.RIGHT);
      int[] operands = new int[Math.multiplyExact(cells.length / 3, 1 + terms.length)];
      for (int c = 0, at = 0; c < cells.length; c += 3) {
        operands[at++] = out + cells[c];
        for (int t = 0; t < terms.length; t += 2) {
          operands[at++] = left + cells[c + 1] + terms[t];
          operands[at++] = right + cells[c + 2] + terms[t + 1];
        }
      }
      return new Rows(constantLeft, terms.length / 2, operands, Rows.NO_LABELS, span);
    }

    /** Where one of the tables begins. */
    public int first(Axis.Side side) {
      return side == Axis.Side.OUT ? out : side == Axis.Side.LEFT ? left : right;
    }

    /** The size of one of the tables. */
    public int cells(Axis.Side side) {
      return Axis.lastOffset(kept, side) + Axis.lastOffset(summed, side) + 1;
    }
  }
}
