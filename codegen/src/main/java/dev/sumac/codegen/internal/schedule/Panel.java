package dev.sumac.codegen.internal.schedule;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The part of a table product that one list of patches covers. The same calls then do the rest of
 * the table, from other corners.
 *
 * @param lefts the panel's axes that only the left operand has
 * @param rights those that only the right one has
 * @param others those that both have, or neither
 * @param outer the kept axes outside the panel
 */
record Panel(List<Axis> lefts, List<Axis> rights, List<Axis> others, List<Axis> outer) {
  /** With so many operands on a side, little is lost on patches that are not full. */
  private static final int ENOUGH = 12;

  /**
   * Takes the innermost of some kept axes, until the panel is worth a call.
   *
   * @param kept in the order of their loops
   * @param moreLefts how many left operands each cell of these axes stands for
   */
  static Panel of(List<Axis> kept, long moreLefts, long rounds, long callOperations) {
    Panel panel =
        new Panel(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>(kept));
    for (int a = kept.size() - 1; a >= 0; a--) {
      List<Axis> side = panel.sideOf(kept.get(a));
      if (side != panel.others
          && Axis.count(side) * (side == panel.lefts ? moreLefts : 1) < ENOUGH) {
        side.add(0, panel.outer.remove(a));
      }
    }
    while (!panel.outer.isEmpty() && panel.cells() * moreLefts * rounds < callOperations) {
      Axis axis = panel.outer.remove(panel.outer.size() - 1);
      panel.sideOf(axis).add(0, axis);
    }
    return panel;
  }

  /** Whether this operand has the axis, and the other does not. */
  static boolean isOwn(Axis axis, Side operand) {
    return axis.stride(operand) != 0 && (axis.left() == 0 || axis.right() == 0);
  }

  private List<Axis> sideOf(Axis axis) {
    return isOwn(axis, Side.LEFT) ? lefts : isOwn(axis, Side.RIGHT) ? rights : others;
  }

  long cells() {
    return Axis.count(lefts) * Axis.count(rights) * Axis.count(others);
  }

  /** All of its axes. */
  List<Axis> axes() {
    List<Axis> axes = new ArrayList<>(others);
    axes.addAll(rights);
    axes.addAll(lefts);
    return axes;
  }

  /** The panel with other strides. */
  Panel with(UnaryOperator<Axis> change) {
    return new Panel(
        lefts.stream().map(change).toList(),
        rights.stream().map(change).toList(),
        others.stream().map(change).toList(),
        outer);
  }

  /**
   * Adds the panel's patches to a table.
   *
   * @param starts each left operand and cell is repeated at these distances
   */
  void addTo(PatchTable table, int[] starts) {
    int[] leftCells = spread(Axis.offsets(lefts, Side.OUT), starts);
    int[] rightCells = Axis.offsets(rights, Side.OUT);
    int[] leftOffsets = spread(Axis.offsets(lefts, Side.LEFT), starts);
    int[] rightOffsets = Axis.offsets(rights, Side.RIGHT);
    int[] corners = Axis.offsets(others, Side.values());
    for (int c = 0; c < corners.length; c += 3) {
      int out = corners[c];
      table.addProduct(
          spread(leftOffsets, corners[c + 1]),
          spread(rightOffsets, corners[c + 2]),
          (left, right) -> out + leftCells[left] + rightCells[right]);
    }
  }

  private static int[] spread(int[] offsets, int... distances) {
    int[] spread = new int[offsets.length * distances.length];
    int at = 0;
    for (int offset : offsets) {
      for (int distance : distances) {
        spread[at++] = offset + distance;
      }
    }
    return spread;
  }

  /** Adds a panel's calls, moved to a corner. */
  static void addCalls(List<Call> panel, int out, int left, int right, List<Call> calls) {
    for (Call c : panel) {
      calls.add(new Call(c.kernel(), c.table(), c.from(), c.to(), out, left, right));
    }
  }

  /** The product with its operands swapped. Any constants are then on the right. */
  static Contraction swapped(Contraction t) {
    UnaryOperator<Axis> swap = a -> new Axis(a.variable(), a.size(), a.out(), a.right(), a.left());
    List<Axis> kept = new ArrayList<>(t.kept());
    List<Axis> summed = new ArrayList<>(t.summed());
    kept.replaceAll(swap);
    summed.replaceAll(swap);
    return new Contraction(false, t.out(), t.right(), t.left(), kept, summed, t.span());
  }
}
