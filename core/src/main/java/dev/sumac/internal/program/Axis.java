package dev.sumac.internal.program;

import java.util.List;

/**
 * One variable of a product of two tables, with its stride in the result and in each operand. A
 * stride is 0 where the table lacks the variable, so an axis with {@code out == 0} is summed over.
 *
 * @param variable the index in the network; the compiler's helper variables lie past its end
 */
public record Axis(int variable, int size, int out, int left, int right) {
  /** The three tables of a product. */
  public enum Side {
    OUT,
    LEFT,
    RIGHT
  }

  /** The stride in one of the tables. */
  public int stride(Side side) {
    return side == Side.OUT ? out : side == Side.LEFT ? left : right;
  }

  /** The number of joint states of some axes. */
  public static long count(List<Axis> axes) {
    long count = 1;
    for (Axis axis : axes) {
      count *= axis.size;
    }
    return count;
  }

  /** The offset in one table of the last joint state of some axes. */
  public static int lastOffset(List<Axis> axes, Side side) {
    int offset = 0;
    for (Axis axis : axes) {
      offset += (axis.size - 1) * axis.stride(side);
    }
    return offset;
  }

  /**
   * For each joint state of some axes, the last varying fastest, its offset in each of the tables
   * asked for. For the sides LEFT and RIGHT:
   *
   * <pre>
   * | left | right | left | right | ...
   * |   state 0    |   state 1    |
   * </pre>
   */
  public static int[] offsets(List<Axis> axes, Side... sides) {
    int[] offsets = new int[Math.toIntExact(count(axes) * sides.length)];
    int filled = sides.length;
    for (int a = axes.size() - 1; a >= 0; a--) {
      int end = filled * axes.get(a).size;
      for (int s = 0; s < sides.length; s++) {
        int stride = axes.get(a).stride(sides[s]);
        for (int i = filled + s; i < end; i += sides.length) {
          offsets[i] = offsets[i - filled] + stride;
        }
      }
      filled = end;
    }
    return offsets;
  }
}
