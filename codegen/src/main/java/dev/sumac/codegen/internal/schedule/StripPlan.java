package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.Fold;
import dev.sumac.codegen.internal.emit.Patch;
import dev.sumac.codegen.internal.emit.PatchKernel;
import dev.sumac.codegen.internal.emit.SlotType;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Schedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How one table product can run in strips. A strip is a few neighbouring cells along axes that only
 * the left operand has, so each lane keeps the order of its sum, and the bits. Where the left
 * operand or the result does not have those axes innermost, it is copied a panel at a time.
 *
 * @param table with its operands swapped, if the strips run along the right one
 * @param constantRight whether such a swap has moved constants to the right
 * @param run the axes of the strips, outermost first
 */
record StripPlan(Contraction table, boolean constantRight, List<Axis> run, Panel panel) {
  // Rough prices, in the units of Patch.cost.
  private static final double COPY = 6;
  private static final double CALL = 60;
  private static final double SCALAR_SUM = 3.5;
  private static final double SCALAR_MAX = 10;
  private static final double SCALAR_CELL = 4;

  /** Longer runs would only make the panels larger. */
  private static final int LONG_RUN = 48;

  /** The cheapest plan whose copies fit in so many slots, if it beats scalar code. */
  static Optional<StripPlan> of(Contraction table, int scratch, CodeLimits limits) {
    double product = Fold.of(table) == Fold.MAX ? SCALAR_MAX : SCALAR_SUM;
    double least =
        limits.stripAdvantage()
            * (product * (double) table.operations()
                + SCALAR_CELL * (double) Axis.count(table.kept()));
    StripPlan best = null;
    for (boolean swap : new boolean[] {false, true}) {
      Contraction turned = swap ? Panel.swapped(table) : table;
      for (List<Axis> run : runs(turned)) {
        if (Axis.count(run) >= Schedule.STRIP) {
          StripPlan plan = of(turned, swap && table.constantLeft(), run, limits);
          if (plan.packedSlots() + plan.unpackedSlots() <= scratch && plan.cost() < least) {
            best = plan;
            least = plan.cost();
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static StripPlan of(
      Contraction table, boolean constantRight, List<Axis> run, CodeLimits limits) {
    List<Axis> rest = Tiling.inOrderOfLargestTable(table);
    rest.removeAll(run);
    long strips = (Axis.count(run) + Schedule.STRIP - 1) / Schedule.STRIP;
    Panel panel = Panel.of(rest, strips, Axis.count(table.summed()), limits.callOperations() / 2);
    // A panel of the left operand then serves all the right operands before the next is copied.
    panel.outer().sort(Comparator.comparing(axis -> axis.left() == 0));
    return new StripPlan(table, constantRight, run, panel);
  }

  /**
   * The innermost of the left operand's own axes, in its order and the result's, at each length.
   */
  private static Set<List<Axis>> runs(Contraction table) {
    Set<List<Axis>> runs = new LinkedHashSet<>();
    for (Side side : List.of(Side.OUT, Side.LEFT)) {
      List<Axis> own = new ArrayList<>(table.kept());
      own.removeIf(axis -> !Panel.isOwn(axis, Side.LEFT));
      own.sort(Comparator.comparingInt(axis -> -axis.stride(side)));
      for (int from = own.size() - 1; from >= 0; from--) {
        runs.add(List.copyOf(own.subList(from, own.size())));
        if (Axis.count(own.subList(from, own.size())) >= LONG_RUN) {
          break;
        }
      }
    }
    return runs;
  }

  /** Whether the run's cells lie side by side in one of the tables. */
  boolean isContiguous(Side side) {
    int stride = 1;
    for (int a = run.size() - 1; a >= 0; stride *= run.get(a--).size()) {
      if (run.get(a).stride(side) != stride) {
        return false;
      }
    }
    return true;
  }

  /** Where each strip begins in the run. The last is moved back to fit. */
  int[] starts() {
    int length = (int) Axis.count(run);
    int[] starts = new int[(length + Schedule.STRIP - 1) / Schedule.STRIP];
    Arrays.setAll(starts, s -> Math.min(s * Schedule.STRIP, length - Schedule.STRIP));
    return starts;
  }

  PatchKernel kernel() {
    long rounds = Axis.count(table.summed());
    Patch patch = Patch.covering(lefts(), rights(), rounds, Fold.of(table), SlotType.STRIP);
    return new PatchKernel(
        SlotType.STRIP, Fold.of(table), table.constantLeft(), constantRight, patch);
  }

  /** The axes of a panel of the left operand or of the result, in the order of its copy. */
  List<Axis> copied(Side side) {
    List<Axis> axes = panel.axes();
    axes.addAll(axes.size() - panel.lefts().size(), table.summed());
    axes.addAll(run);
    axes.removeIf(axis -> axis.stride(side) == 0);
    return axes;
  }

  /** Constants are rearranged once and for all. */
  long packedSlots() {
    return isContiguous(Side.LEFT) || table.constantLeft() ? 0 : Axis.count(copied(Side.LEFT));
  }

  long unpackedSlots() {
    return isContiguous(Side.OUT) ? 0 : Axis.count(copied(Side.OUT));
  }

  private int lefts() {
    return (int) Axis.count(panel.lefts()) * starts().length;
  }

  private int rights() {
    return (int) Axis.count(panel.rights());
  }

  double cost() {
    long rounds = Axis.count(table.summed());
    double patches = kernel().patch().cost(lefts(), rights(), rounds, Fold.of(table));
    double each = CALL + patches * (double) Axis.count(panel.others());
    each += unpackedSlots() == 0 ? 0 : CALL + COPY * (double) unpackedSlots();
    double packing = packedSlots() == 0 ? 0 : CALL + COPY * table.cells(Side.LEFT);
    return each * (double) Axis.count(panel.outer()) + packing;
  }
}
