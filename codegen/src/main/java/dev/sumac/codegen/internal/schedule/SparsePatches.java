package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.Fold;
import dev.sumac.codegen.internal.emit.Patch;
import dev.sumac.codegen.internal.emit.PatchKernel;
import dev.sumac.codegen.internal.emit.SlotType;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Finds the dense blocks in a sparse step. Its sums repeat a few patterns: the distances of their
 * operands from the first. Those with one pattern mostly pair the same left starts with the same
 * right ones, and so make patches, which need no index for each product.
 */
final class SparsePatches {
  /** Shorter sums gain less from a patch than they lose by leaving their order. */
  static final int LEAST_ARITY = 3;

  // The price of rows, in the units of Patch.cost.
  private static final double ROW = 8;
  private static final double PRODUCT = 16;

  /** A shape with fewer products than this in a step is not worth a call. */
  private static final int LEAST_PRODUCTS = 64;

  /** An array as a key. */
  private static final class Key {
    final int[] ints;

    Key(int[] ints) {
      this.ints = ints;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && Arrays.equals(ints, that.ints);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(ints);
    }
  }

  /** Sums with one pattern: for each of some left starts, the rows of the same right starts. */
  private record Grid(int[] pattern, List<int[]> rows) {
    int cells() {
      return rows.size() * rows.get(0).length;
    }
  }

  private final Rows rows;
  private final int[] operands;
  private final SlotType type;
  private final Fold fold;
  private final Map<Patch, List<Grid>> byShape = new LinkedHashMap<>();
  private final IntArrayList leftOver = new IntArrayList();

  /** Examines rows of which none reads another's result. */
  SparsePatches(Rows rows, SlotType type) {
    this.rows = rows;
    this.type = type;
    operands = rows.operands();
    fold = Fold.of(rows);
    Map<Key, IntArrayList> byPattern = new LinkedHashMap<>();
    for (int row = 0; row < operands.length; row += rows.stride()) {
      int[] pattern = new int[2 * rows.arity()];
      for (int t = 2; t < pattern.length; t++) {
        pattern[t] = operands[row + 1 + t] - operands[row + 1 + t % 2];
      }
      byPattern.computeIfAbsent(new Key(pattern), key -> new IntArrayList()).add(row);
    }
    byPattern.forEach((pattern, alike) -> findGrids(pattern.ints, alike));
  }

  private void findGrids(int[] pattern, IntArrayList alike) {
    long[] byLeft = new long[alike.size()];
    Arrays.setAll(byLeft, i -> (long) operands[alike.get(i) + 1] << 32 | alike.get(i));
    Arrays.sort(byLeft);
    Map<Key, Grid> byRights = new LinkedHashMap<>();
    for (int from = 0, to = 0; from < byLeft.length; from = to) {
      while (to < byLeft.length && byLeft[to] >> 32 == byLeft[from] >> 32) {
        to++;
      }
      int[] line = new int[to - from];
      for (int i = 0; i < line.length; i++) {
        line[i] = (int) byLeft[from + i];
      }
      byRights
          .computeIfAbsent(new Key(starts(line, 2)), key -> new Grid(pattern, new ArrayList<>()))
          .rows
          .add(line);
    }
    byRights.values().forEach(this::place);
  }

  private void place(Grid grid) {
    int lefts = grid.rows.size();
    int rights = grid.rows.get(0).length;
    Patch patch = Patch.covering(lefts, rights, rows.arity(), fold, type);
    if (patch.cells() > 1
        && patch.cost(lefts, rights, rows.arity(), fold)
            < grid.cells() * (ROW + PRODUCT * rows.arity())) {
      byShape.computeIfAbsent(patch, shape -> new ArrayList<>()).add(grid);
    } else {
      grid.rows.forEach(leftOver::addAll);
    }
  }

  /** Adds the calls for the patches, and returns the rows that are in none. */
  Rows addCalls(int callOperations, KernelList kernels, List<Call> calls) {
    byShape.forEach(
        (patch, grids) -> {
          long cells = grids.stream().mapToLong(Grid::cells).sum();
          if (cells * rows.arity() >= Math.min(LEAST_PRODUCTS, callOperations)) {
            calls.addAll(table(patch, grids, callOperations).calls(kernels));
          } else {
            grids.forEach(grid -> grid.rows.forEach(leftOver::addAll));
          }
        });
    if (leftOver.size() * rows.stride() == operands.length) {
      return rows;
    }
    int[] rest = new int[leftOver.size() * rows.stride()];
    leftOver.sortThis();
    for (int i = 0; i < leftOver.size(); i++) {
      System.arraycopy(operands, leftOver.get(i), rest, i * rows.stride(), rows.stride());
    }
    return rows.with(rest);
  }

  private PatchTable table(Patch patch, List<Grid> grids, int callOperations) {
    PatchKernel kernel = new PatchKernel(type, fold, rows.constantLeft(), false, patch);
    PatchTable table = new PatchTable(kernel, rows.span(), callOperations);
    int[] pattern = {};
    for (Grid grid : grids) {
      if (!Arrays.equals(grid.pattern, pattern)) {
        pattern = grid.pattern;
        table.useRounds(pattern);
      }
      int[] firsts = grid.rows.stream().mapToInt(line -> line[0]).toArray();
      table.addProduct(
          starts(firsts, 1),
          starts(grid.rows.get(0), 2),
          (left, right) -> operands[grid.rows.get(left)[right]]);
    }
    return table;
  }

  /** One entry of each of some rows. */
  private int[] starts(int[] someRows, int entry) {
    int[] starts = new int[someRows.length];
    Arrays.setAll(starts, i -> operands[someRows[i] + entry]);
    return starts;
  }
}
