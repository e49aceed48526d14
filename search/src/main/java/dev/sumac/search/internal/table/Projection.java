package dev.sumac.search.internal.table;

import static dev.sumac.search.internal.table.LogFactor.ZERO;

import dev.sumac.internal.factors.Scopes;
import java.util.Arrays;

/**
 * Maps each cell of a table, the whole, to the cell of a table over some of its variables, the
 * part. Cell {@code o * inner.length + i} of the whole goes to {@code outer[o] + inner[i]}.
 */
final class Projection {
  private static final int INNER_CELLS = 64;

  /** A term this far below the greatest of a sum changes none of its digits. */
  static final double NEGLIGIBLE = -45;

  private final int[] outer;
  private final int[] inner;
  private final int partCells;

  /** The whole is over the variables of a scope from some position on. */
  Projection(int[] scope, int from, int[] part, int[] sizes) {
    int split = scope.length;
    for (long cells = 1; split > from && cells < INNER_CELLS; ) {
      cells *= sizes[scope[--split]];
    }
    outer = offsets(scope, from, split, part, sizes);
    inner = offsets(scope, split, scope.length, part, sizes);
    partCells = outer[outer.length - 1] + inner[inner.length - 1] + 1;
  }

  private static int[] offsets(int[] scope, int from, int to, int[] part, int[] sizes) {
    int cells = 1;
    for (int i = from; i < to; i++) {
      cells *= sizes[scope[i]];
    }
    int[] offsets = new int[cells];
    for (int i = to - 1, filled = 1; i >= from; i--) {
      int stride = Scopes.stride(part, sizes, scope[i]);
      int end = filled * sizes[scope[i]];
      for (int cell = filled; cell < end; cell++) {
        offsets[cell] = offsets[cell - filled] + stride;
      }
      filled = end;
    }
    return offsets;
  }

  /** Multiplies the whole by the part. */
  void add(double[] whole, double[] part) {
    int at = 0;
    for (int base : outer) {
      for (int i = 0; i < inner.length; i++) {
        whole[at + i] += part[base + inner[i]];
      }
      at += inner.length;
    }
  }

  /** Maximizes out the variables that the part lacks. */
  double[] maximum(double[] whole) {
    double[] part = new double[partCells];
    Arrays.fill(part, ZERO);
    int at = 0;
    for (int base : outer) {
      for (int i = 0; i < inner.length; i++) {
        int cell = base + inner[i];
        part[cell] = Math.max(part[cell], whole[at + i]);
      }
      at += inner.length;
    }
    return part;
  }

  /** Sums them out. Each sum has a scale of its own, so it is zero only if all its terms are. */
  double[] sum(double[] whole) {
    double[] part = maximum(whole);
    double[] sums = new double[partCells];
    int at = 0;
    for (int base : outer) {
      for (int i = 0; i < inner.length; i++) {
        int cell = base + inner[i];
        double below = whole[at + i] - part[cell];
        sums[cell] += below == 0 ? 1 : below > NEGLIGIBLE ? Math.exp(below) : 0;
      }
      at += inner.length;
    }
    for (int cell = 0; cell < partCells; cell++) {
      part[cell] += sums[cell] > 1 ? Math.log(sums[cell]) : 0;
    }
    return part;
  }
}
