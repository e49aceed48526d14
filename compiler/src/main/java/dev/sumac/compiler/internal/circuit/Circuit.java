package dev.sumac.compiler.internal.circuit;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Entries;
import dev.sumac.internal.program.Range;
import dev.sumac.internal.support.Partition;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * An arithmetic circuit whose every node is a sum of products of two operands.
 *
 * <p>An operand is a node's number, or {@code ~i} for constant i. The indicators are the first
 * nodes; then each step has a run of numbers, and the last node is the root. Of a constant and a
 * node, the constant is the left operand.
 */
public record Circuit(
    Declaration declaration, Range range, double[] constants, Entries entries, List<Step> steps) {
  /** The operand 0. */
  public static final int ZERO = ~0;

  /** The operand 1. */
  public static final int ONE = ~1;

  /** The nodes of one elimination step. They read only the nodes of earlier steps. */
  public sealed interface Step {
    /** The number of the first node. */
    int first();

    /** How many nodes there are. */
    int size();

    /** The variables that the sums run over; a maximum may take the place of any of them. */
    List<Axis> summed();

    /** How many products there are. */
    long operations();
  }

  /**
   * Nodes that each list their own products. For n8 = a*b + c*d and n9 = e*f:
   *
   * <pre>
   * starts | 0     | 2 | 3
   * left   | a | c | e |
   * right  | b | d | f |
   * </pre>
   *
   * @param starts node {@code first + i} has the products from {@code starts[i]} to {@code starts[i
   *     + 1]}
   * @param labels the joint state of the summed variables that each product belongs to
   */
  public record Scalars(
      int first, List<Axis> summed, int[] starts, int[] left, int[] right, int[] labels)
      implements Step {
    @Override
    public int size() {
      return starts.length - 1;
    }

    @Override
    public long operations() {
      return left.length;
    }
  }

  /**
   * A table-sized node: the product of two tables, some variables summed out. The right table is a
   * whole step or all the indicators of a variable, and no other step reads it; the left is too, or
   * is a run of constants. Each is given by its first operand.
   */
  public record Table(int first, List<Axis> kept, List<Axis> summed, int left, int right)
      implements Step {
    @Override
    public int size() {
      return (int) Axis.count(kept);
    }

    @Override
    public long operations() {
      return Axis.count(kept) * Axis.count(summed);
    }

    /** The number of cells of an operand. */
    public int cells(Axis.Side side) {
      return Axis.lastOffset(kept, side) + Axis.lastOffset(summed, side) + 1;
    }
  }

  /** The number of nodes, indicators included. */
  public int nodes() {
    Step last = steps.get(steps.size() - 1);
    return last.first() + last.size();
  }

  /** The number of indicators. */
  public int indicators() {
    return steps.get(0).first();
  }

  /** Finds which blocks each step reads. A node's number is its slot in the upward pass. */
  public Blocks blocks() {
    int[] sizes = new int[steps.size()];
    for (int s = 0; s < sizes.length; s++) {
      sizes[s] = steps.get(s).size();
    }
    int[] starts = Blocks.starts(declaration, sizes);
    int[][] inputs = new int[sizes.length][];
    for (int s = 0; s < sizes.length; s++) {
      IntArrayList read = new IntArrayList(2);
      if (steps.get(s) instanceof Table table) {
        addBlocks(starts, read, table.left, table.right);
      } else if (steps.get(s) instanceof Scalars scalars) {
        addBlocks(starts, read, scalars.left);
        addBlocks(starts, read, scalars.right);
      }
      inputs[s] = read.toArray();
    }
    return new Blocks(declaration, sizes, inputs).with(entries);
  }

  private static void addBlocks(int[] starts, IntArrayList read, int... operands) {
    int previous = -1;
    for (int operand : operands) {
      int block = operand < 0 ? previous : Partition.find(starts, operand, Math.max(0, previous));
      if (block != previous && !read.contains(block)) {
        read.add(block);
      }
      previous = block;
    }
  }

  /** A listing with a line per node. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (Step step : steps) {
      if (step instanceof Table table) {
        text.append("n%d..n%d = ".formatted(step.first(), step.first() + step.size() - 1));
        text.append(table.left < 0 ? "c" + ~table.left : "n" + table.left);
        text.append(".. * n").append(table.right).append("..\n");
      } else if (step instanceof Scalars scalars) {
        for (int i = 0; i < step.size(); i++) {
          text.append('n').append(step.first() + i).append(" =");
          for (int t = scalars.starts[i]; t < scalars.starts[i + 1]; t++) {
            text.append(t == scalars.starts[i] ? " " : " + ");
            text.append(name(scalars.left[t])).append('*').append(name(scalars.right[t]));
          }
          text.append(scalars.starts[i] == scalars.starts[i + 1] ? " 0\n" : "\n");
        }
      }
    }
    return text.toString();
  }

  private String name(int operand) {
    return operand < 0 ? Double.toString(constants[~operand]) : "n" + operand;
  }
}
