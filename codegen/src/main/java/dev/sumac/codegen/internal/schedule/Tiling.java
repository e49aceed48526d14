package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.SlotType;
import dev.sumac.codegen.internal.emit.Tile;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a table product into tiles, and the tiles into calls. Where a tile does not divide an axis,
 * the last one is moved back and computes some cells a second time.
 */
final class Tiling {
  /** 4 by 4 sums and their operands fit in 32 registers, and nearly in 16. */
  private static final int MOST_ALONG_A_SIDE = 4;

  /** The most products that a scalar kernel unrolls, which bounds the JIT's time. */
  private static final int MOST_UNROLLED = 64;

  /** Fewer sums side by side than this would wait for one another. */
  private static final int LEAST_CELLS = 4;

  /** The time to load an operand, in multiply-adds. */
  private static final double LOAD_COST = 1.5;

  private final Contraction table;
  private final List<Axis> kept;

  /** How far the tile reaches along each of the kept axes. */
  private final int[] extents;

  private final List<Axis> rounds;
  private final Tile tile;

  /** Chooses a tile. */
  Tiling(Contraction table, SlotType slotType) {
    this.table = table;
    kept = merge(inOrderOfLargestTable(table));
    extents = new int[kept.size()];
    Arrays.fill(extents, 1);
    int cells = extend(true, false, MOST_ALONG_A_SIDE);
    cells *= extend(false, true, Math.min(MOST_ALONG_A_SIDE, slotType.mostTileCells / cells));
    cells *= extend(true, true, Math.max(1, LEAST_CELLS / cells));
    rounds = merge(table.summed());
    List<Axis> unrolled = unroll(rounds, slotType == SlotType.SCALAR ? MOST_UNROLLED / cells : 1);
    tile = tile(Axis.offsets(unrolled, Side.LEFT, Side.RIGHT));
  }

  Tile tile() {
    return tile;
  }

  /** Adds the calls of a kernel for this tile. */
  void addCalls(int kernel, int callOperations, List<Call> calls) {
    long perTile = tile.cells() * Axis.count(table.summed());
    int tilesPerCall = (int) Math.max(1, callOperations / perTile);
    int split = kept.size();
    for (long tiles = 1; split > 0 && tiles < tilesPerCall; ) {
      split--;
      tiles *= steps(kept.get(split).size(), extents[split]);
    }
    int[] header = header();
    int[] inner = corners(split, kept.size());
    int[] data = Arrays.copyOf(header, header.length + inner.length);
    System.arraycopy(inner, 0, data, header.length, inner.length);
    int span = 3 * steps(inner.length / 3, Math.max(1, inner.length / 3 / tilesPerCall));
    int[] outer = corners(0, split);
    for (int o = 0; o < outer.length; o += 3) {
      int out = table.out() + outer[o];
      int left = table.left() + outer[o + 1];
      int right = table.right() + outer[o + 2];
      for (int from = header.length; from < data.length; from += span) {
        int to = Math.min(data.length, from + span);
        calls.add(new Call(kernel, data, from, to, out, left, right));
      }
    }
  }

  /** The kept axes, ordered so that the largest of the three tables is read straight through. */
  static List<Axis> inOrderOfLargestTable(Contraction table) {
    Side largest = Side.OUT;
    for (Side side : Side.values()) {
      largest = table.cells(side) > table.cells(largest) ? side : largest;
    }
    List<Axis> sorted = new ArrayList<>();
    for (Axis axis : table.kept()) {
      int at = 0;
      while (at < sorted.size() && rank(sorted.get(at), largest) > rank(axis, largest)) {
        at++;
      }
      sorted.add(at, axis);
    }
    return sorted;
  }

  private static long rank(Axis axis, Side largest) {
    return (long) axis.stride(largest) << 32 | axis.out();
  }

  /** Joins neighbouring axes that all three tables step through as one. */
  private static List<Axis> merge(List<Axis> axes) {
    List<Axis> merged = new ArrayList<>();
    for (Axis axis : axes) {
      int size = axis.size();
      if (!merged.isEmpty()) {
        Axis outer = merged.get(merged.size() - 1);
        if (outer.out() == axis.out() * size
            && outer.left() == axis.left() * size
            && outer.right() == axis.right() * size) {
          size *= merged.remove(merged.size() - 1).size();
        }
      }
      merged.add(resized(axis, size, 1));
    }
    return merged;
  }

  /** Extends the tile along the innermost axes that just these operands have; returns how far. */
  private int extend(boolean inLeft, boolean inRight, int most) {
    int first = innermost(kept.size(), inLeft, inRight);
    if (first < 0) {
      return 1;
    }
    int second = innermost(first, inLeft, inRight);
    int firstSize = kept.get(first).size();
    int secondSize = second < 0 ? 1 : kept.get(second).size();
    int reach = 1;
    double best = Double.POSITIVE_INFINITY;
    for (int a = Math.min(most, firstSize); a >= 1; a--) {
      for (int b = 1; b <= Math.min(most / a, secondSize); b++) {
        // The time for all cells, those computed twice included.
        double cost = (a * b + LOAD_COST) * steps(firstSize, a) * steps(secondSize, b);
        if (cost < best) {
          best = cost;
          reach = a * b;
          extents[first] = a;
          if (second >= 0) {
            extents[second] = b;
          }
        }
      }
    }
    return reach;
  }

  private int innermost(int before, boolean inLeft, boolean inRight) {
    int a = before - 1;
    while (a >= 0
        && ((kept.get(a).left() != 0) != inLeft || (kept.get(a).right() != 0) != inRight)) {
      a--;
    }
    return a;
  }

  /** Takes the innermost of the summed axes, or a whole fraction of one, out of the loop. */
  private static List<Axis> unroll(List<Axis> summed, int most) {
    List<Axis> unrolled = new ArrayList<>();
    for (int room = most; !summed.isEmpty(); ) {
      Axis axis = summed.remove(summed.size() - 1);
      int part = Math.max(1, Math.min(room, axis.size()));
      while (axis.size() % part != 0) {
        part--;
      }
      unrolled.add(0, resized(axis, part, 1));
      if (part < axis.size()) {
        summed.add(resized(axis, axis.size() / part, part));
        break;
      }
      room /= part;
    }
    return unrolled;
  }

  /** Cells run over the axes that both operands have, then the left's own, then the right's. */
  private Tile tile(int[] terms) {
    List<Axis> both = extended(true, true);
    List<Axis> leftOnly = extended(true, false);
    List<Axis> rightOnly = extended(false, true);
    int[] lefts = Axis.offsets(concat(both, leftOnly), Side.LEFT);
    int[] rights = Axis.offsets(concat(both, rightOnly), Side.RIGHT);
    int[] cells = Axis.offsets(concat(concat(both, leftOnly), rightOnly), Side.OUT);
    int[] offsets = Arrays.copyOf(lefts, lefts.length + rights.length + cells.length);
    System.arraycopy(rights, 0, offsets, lefts.length, rights.length);
    System.arraycopy(cells, 0, offsets, lefts.length + rights.length, cells.length);
    int rows = (int) Axis.count(leftOnly);
    int columns = (int) Axis.count(rightOnly);
    int[] leftOf = new int[cells.length];
    int[] rightOf = new int[cells.length];
    for (int c = 0; c < cells.length; c++) {
      leftOf[c] = c / columns;
      rightOf[c] = c / (rows * columns) * columns + c % columns;
    }
    return new Tile(
        lefts.length, rights.length, offsets, leftOf, rightOf, terms, !rounds.isEmpty());
  }

  private List<Axis> extended(boolean inLeft, boolean inRight) {
    List<Axis> axes = new ArrayList<>();
    for (int a = kept.size(); (a = innermost(a, inLeft, inRight)) >= 0; ) {
      axes.add(0, resized(kept.get(a), extents[a], 1));
    }
    return axes;
  }

  private int[] header() {
    int[] pairs = Axis.offsets(rounds, Side.LEFT, Side.RIGHT);
    int[] header = new int[1 + pairs.length];
    header[0] = header.length;
    System.arraycopy(pairs, 0, header, 1, pairs.length);
    return header;
  }

  /** The three offsets of each position of the tile along some of the kept axes. */
  private int[] corners(int from, int to) {
    int[] corners = new int[3];
    for (int a = to - 1; a >= from; a--) {
      Axis axis = kept.get(a);
      int[] more = new int[corners.length * steps(axis.size(), extents[a])];
      for (int step = 0, at = 0; at < more.length; step++) {
        int position = Math.min(step * extents[a], axis.size() - extents[a]);
        for (int i = 0; i < corners.length; i += 3) {
          more[at++] = corners[i] + position * axis.out();
          more[at++] = corners[i + 1] + position * axis.left();
          more[at++] = corners[i + 2] + position * axis.right();
        }
      }
      corners = more;
    }
    return corners;
  }

  private static int steps(int length, int extent) {
    return (length + extent - 1) / extent;
  }

  private static Axis resized(Axis axis, int size, int step) {
    return new Axis(
        axis.variable(), size, axis.out() * step, axis.left() * step, axis.right() * step);
  }

  private static List<Axis> concat(List<Axis> a, List<Axis> b) {
    List<Axis> both = new ArrayList<>(a);
    both.addAll(b);
    return both;
  }
}
