package dev.sumac.internal.schedule;

import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import java.util.ArrayList;
import java.util.List;

/** Finds the cheapest {@link ProductPlan} for a product of two tables. */
final class ProductPlanner {
  /** A longer run would fill its vectors hardly better, and would make the panels larger. */
  private static final int LONG_RUN = 32;

  /** Shorter vectors are tried too, down to this length. */
  private static final int SHORT_VECTOR = 4;

  private final int widest;
  private final int scratch;
  private ProductPlan best;
  private double least;

  private ProductPlanner(ProductPlan first, int widest, int scratch) {
    this.widest = widest;
    this.scratch = scratch;
    best = first;
    least = first.price();
  }

  static ProductPlan plan(Contraction table, int widest, int scratch) {
    Contraction straight = ordered(table, false);
    Contraction swapped = ordered(table, true);
    ProductPlanner planner =
        new ProductPlanner(new ProductPlan(straight, false, List.of(), 1), widest, scratch);
    planner.offer(new ProductPlan(swapped, true, List.of(), 1));
    if (widest > 1) {
      planner.tryRuns(straight, false);
      planner.tryRuns(swapped, true);
    }
    return planner.best;
  }

  /** A run is the innermost axes of one kind, in the order of one of the tables that has them. */
  private void tryRuns(Contraction table, boolean swapped) {
    for (boolean shared : new boolean[] {false, true}) {
      List<Axis> kind = new ArrayList<>();
      for (Axis axis : table.kept()) {
        if (axis.right() != 0 && (axis.left() != 0) == shared) {
          kind.add(axis);
        }
      }
      for (Side side : List.of(Side.OUT, Side.RIGHT)) {
        List<Axis> axes = sorted(kind, side);
        for (int from = axes.size() - 1; from >= 0; from--) {
          List<Axis> run = axes.subList(from, axes.size());
          long length = Axis.count(run);
          for (int width = widest; width >= Math.min(widest, SHORT_VECTOR); width /= 2) {
            if (length >= width) {
              offer(new ProductPlan(table, swapped, run, width));
            }
          }
          if (length >= LONG_RUN) {
            break;
          }
        }
      }
    }
  }

  private void offer(ProductPlan plan) {
    double price = plan.price();
    if (price < least
        && plan.scratch(Side.OUT) + plan.scratch(Side.LEFT) + plan.scratch(Side.RIGHT) <= scratch) {
      best = plan;
      least = price;
    }
  }

  /** The product with its kept axes ordered so that its largest table is read straight through. */
  private static Contraction ordered(Contraction table, boolean swap) {
    Side largest = Side.OUT;
    for (Side side : Side.values()) {
      largest = table.cells(side) > table.cells(largest) ? side : largest;
    }
    List<Axis> kept = sorted(sorted(table.kept(), Side.OUT), largest);
    return new Contraction(
        table.constantLeft(),
        table.out(),
        swap ? table.right() : table.left(),
        swap ? table.left() : table.right(),
        swap ? swapped(kept) : kept,
        swap ? swapped(table.summed()) : table.summed(),
        table.span());
  }

  private static List<Axis> swapped(List<Axis> axes) {
    List<Axis> swapped = new ArrayList<>();
    for (Axis a : axes) {
      swapped.add(new Axis(a.variable(), a.size(), a.out(), a.right(), a.left()));
    }
    return swapped;
  }

  /** By falling stride in one table, without the axes of one state. The sort is stable. */
  private static List<Axis> sorted(List<Axis> axes, Side side) {
    List<Axis> sorted = new ArrayList<>();
    for (Axis axis : axes) {
      int at = sorted.size();
      while (at > 0 && sorted.get(at - 1).stride(side) < axis.stride(side)) {
        at--;
      }
      if (axis.size() > 1) {
        sorted.add(at, axis);
      }
    }
    return sorted;
  }
}
