package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.Fold;
import dev.sumac.internal.kernels.Microkernel;
import dev.sumac.internal.kernels.Tile;
import dev.sumac.internal.kernels.TileKernel;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import java.util.ArrayList;
import java.util.List;

/** Runs a {@link ProductPlan}: for each panel it packs, calls the kernel, and unpacks. */
final class MatrixProduct implements Call {
  private static final int[] NOT_PACKED = {};

  // The position of each table in a triple of offsets.
  private static final int OUT = 0;
  private static final int LEFT = 1;
  private static final int RIGHT = 2;

  private final Contraction table;
  private final Tile tile;
  private final boolean constantLeft;
  private final boolean constantRight;

  /** For a maximum of sums, the first kernel does the first sum, and the second each other. */
  private final TileKernel first;

  private final TileKernel later;

  /** A triple for each panel: where it begins in each table. */
  private final int[] corners;

  private final int[] tiles;

  /** The terms of each sum. Only a maximum of sums has several. */
  private final long[][] sums;

  // For each double of a packed panel, its offset from the corner.
  private final int[] packedOut;
  private final int[] packedLeft;
  private final int[] packedRight;

  MatrixProduct(ProductPlan plan) {
    table = plan.table;
    tile = plan.tile;
    constantLeft = table.constantLeft() && !plan.swapped;
    constantRight = table.constantLeft() && plan.swapped;
    later = tile.kernel();
    first = tile.fold() == Fold.MAX_OF_SUMS ? tile.with(Fold.SUM).kernel() : later;
    corners = Axis.offsets(plan.outer, Side.values());
    for (int c = 0; c < corners.length; c += 3) {
      corners[c + OUT] += table.out();
      corners[c + LEFT] += table.left();
      corners[c + RIGHT] += table.right();
    }
    tiles = tile.diagonal() ? diagonals(plan) : tiles(plan);
    sums = sums(Axis.offsets(asPacked(plan, table.summed()), Side.LEFT, Side.RIGHT));
    packedOut = packed(plan, Side.OUT);
    packedLeft = packed(plan, Side.LEFT);
    packedRight = packed(plan, Side.RIGHT);
  }

  @Override
  public void run(double[] constants, double[] values) {
    double[] lefts = constantLeft ? constants : values;
    double[] rights = constantRight ? constants : values;
    int outCopy = values.length - packedOut.length;
    int leftCopy = outCopy - packedLeft.length;
    int rightCopy = leftCopy - packedRight.length;
    boolean packsLeft = packedLeft.length > 0;
    boolean packsRight = packedRight.length > 0;
    for (int c = 0; c != corners.length; c += 3) {
      int left = corners[c + LEFT];
      int right = corners[c + RIGHT];
      if (packsLeft && (c == 0 || left != corners[c - 3 + LEFT])) {
        pack(lefts, left, packedLeft, values, leftCopy);
      }
      if (packsRight && (c == 0 || right != corners[c - 3 + RIGHT])) {
        pack(rights, right, packedRight, values, rightCopy);
      }
      for (int s = 0; s != sums.length; s++) {
        (s == 0 ? first : later)
            .run(
                tiles,
                sums[s],
                packsLeft ? values : lefts,
                packsLeft ? leftCopy : left,
                packsRight ? values : rights,
                packsRight ? rightCopy : right,
                values,
                packedOut.length > 0 ? outCopy : corners[c + OUT]);
      }
      if (packedOut.length > 0) {
        unpack(values, outCopy, packedOut, corners[c + OUT]);
      }
    }
  }

  private static void pack(double[] from, int corner, int[] offsets, double[] values, int copy) {
    for (int i = 0; i < offsets.length; i++) {
      values[copy + i] = from[corner + offsets[i]];
    }
  }

  private static void unpack(double[] values, int copy, int[] offsets, int corner) {
    for (int i = 0; i < offsets.length; i++) {
      values[corner + offsets[i]] = values[copy + i];
    }
  }

  private long[][] sums(int[] pairs) {
    int length = tile.fold() == Fold.MAX_OF_SUMS ? table.span() : pairs.length / 2;
    long[][] all = new long[pairs.length / 2 / length][length];
    for (int t = 0; t < pairs.length / 2; t++) {
      all[t / length][t % length] = Microkernel.pair(pairs[2 * t], pairs[2 * t + 1]);
    }
    return all;
  }

  private static int[] packed(ProductPlan plan, Side side) {
    return plan.isPacked(side) ? Axis.offsets(plan.packed(side), side) : NOT_PACKED;
  }

  /** Lists the tiles of a panel. One that is not full repeats its last row or column. */
  private int[] tiles(ProductPlan plan) {
    int[] batch = offsets(plan, plan.batch);
    int[] rows = offsets(plan, plan.rows);
    int[] columns = offsets(plan, plan.columns);
    int[] list = new int[Math.toIntExact(plan.tiles(tile) * tile.stride())];
    // Neighbouring vectors of different matrices share cache lines, so they take turns.
    int together = plan.isRunOfBatch() ? 3 * plan.vectors() : 3;
    int at = 0;
    for (int first = 0; first < batch.length; first += together) {
      for (int r = 0; r < rows.length; r += 3 * tile.rows()) {
        for (int c = 0; c < columns.length; c += 3 * tile.columns()) {
          for (int b = first; b < first + together; b += 3) {
            at = list(rows, r, tile.rows(), LEFT, batch[b + LEFT], batch[b + OUT], list, at);
            at = list(columns, c, tile.columns(), RIGHT, batch[b + RIGHT], 0, list, at);
          }
        }
      }
    }
    return list;
  }

  /** Lists the rows or the columns of one tile, and returns where the list goes on. */
  private static int list(
      int[] triples, int from, int count, int side, int operand, int out, int[] list, int start) {
    int at = start;
    for (int i = 0; i < count; i++) {
      int triple = Math.min(from + 3 * i, triples.length - 3);
      list[at++] = operand + triples[triple + side];
      list[at++] = out + triples[triple + OUT];
    }
    return at;
  }

  /** Lists the results of a panel a few at a time, each as a row and a column of its own. */
  private int[] diagonals(ProductPlan plan) {
    int[] results =
        cross(
            offsets(plan, plan.batch),
            cross(offsets(plan, plan.rows), offsets(plan, plan.columns)));
    int[] list = new int[Math.toIntExact(plan.tiles(tile) * tile.stride())];
    for (int i = 0; i < list.length / 4; i++) {
      int result = Math.min(3 * i, results.length - 3);
      int row = i / tile.rows() * tile.stride() + i % tile.rows() * 2;
      list[row] = results[result + LEFT];
      list[row + 1] = results[result + OUT];
      list[row + 2 * tile.rows()] = results[result + RIGHT];
    }
    return list;
  }

  /** A triple for each row, column or matrix of a panel. */
  @SuppressWarnings("ReferenceEquality")
  private static int[] offsets(ProductPlan plan, List<Axis> kind) {
    int[] offsets = Axis.offsets(asPacked(plan, kind), Side.values());
    if (plan.run.isEmpty() || kind != plan.kindOfRun()) {
      return offsets;
    }
    int[] vectors = new int[3 * plan.vectors()];
    for (int v = 0; v < plan.vectors(); v++) {
      int start = Math.min(v * plan.width, (int) Axis.count(plan.run) - plan.width);
      vectors[3 * v + OUT] = start;
      vectors[3 * v + LEFT] = plan.tile.broadcast() ? 0 : start;
      vectors[3 * v + RIGHT] = start;
    }
    return cross(offsets, vectors);
  }

  /** Each outer triple plus each inner one. */
  private static int[] cross(int[] outer, int[] inner) {
    int[] all = new int[outer.length / 3 * inner.length];
    for (int o = 0, at = 0; o < outer.length; o += 3) {
      for (int i = 0; i < inner.length; i++) {
        all[at++] = outer[o + i % 3] + inner[i];
      }
    }
    return all;
  }

  /** Axes of a panel, with the strides that the kernel sees. */
  private static List<Axis> asPacked(ProductPlan plan, List<Axis> axes) {
    if (plan.run.isEmpty()) {
      return axes;
    }
    List<Axis> seen = new ArrayList<>();
    for (Axis axis : axes) {
      seen.add(
          new Axis(
              axis.variable(),
              axis.size(),
              stride(plan, axis, Side.OUT),
              stride(plan, axis, Side.LEFT),
              stride(plan, axis, Side.RIGHT)));
    }
    return seen;
  }

  private static int stride(ProductPlan plan, Axis axis, Side side) {
    List<Axis> layout = plan.packed(side);
    int at = ProductPlan.indexOf(layout, axis);
    return at < 0 ? axis.stride(side) : (int) Axis.count(layout.subList(at + 1, layout.size()));
  }

  @Override
  public List<Microkernel> kernels() {
    return List.of(first, later);
  }

  @Override
  public String toString() {
    long[] sizes = {1, 1, 1};
    for (Axis axis : table.kept()) {
      sizes[(axis.left() == 0) == (axis.right() == 0) ? 0 : axis.left() == 0 ? 2 : 1] *=
          axis.size();
    }
    return "%s matrices of %s by %s, sums of %s, in %s"
            .formatted(sizes[0], sizes[1], sizes[2], Axis.count(table.summed()), tile)
        + (packedLeft.length > 0 ? ", packs left" : "")
        + (packedRight.length > 0 ? ", packs right" : "")
        + (packedOut.length > 0 ? ", unpacks" : "");
  }
}
