package dev.sumac.format.internal.table;

import dev.sumac.format.internal.text.NumberList;

/** The order in which a file lists the entries of a table whose scope is parents, then child. */
public enum EntryOrder {
  /** The child varies fastest, then the last parent. */
  STANDARD,
  /** The last parent varies fastest and the child slowest. */
  CHILD_SLOWEST,
  /** The child varies fastest, then the first parent. */
  FIRST_PARENT_FASTEST,
  /** The first parent varies fastest and the child slowest. */
  REVERSED;

  /** The entries in standard order. */
  public double[] standardize(NumberList listed, int[] sizes) {
    if (this == STANDARD) {
      return listed.toArray();
    }
    int[] strides = strides(sizes);
    int[] states = new int[sizes.length];
    double[] table = new double[listed.size()];
    for (int cell = 0, from = 0; cell < table.length; cell++) {
      table[cell] = listed.get(from);
      for (int v = sizes.length - 1; v >= 0; v--) {
        from += strides[v];
        if (++states[v] < sizes[v]) {
          break;
        }
        from -= strides[v] * sizes[v];
        states[v] = 0;
      }
    }
    return table;
  }

  /** Where the file lists this cell of the table in standard order. */
  public int position(int cell, int[] sizes) {
    int[] strides = strides(sizes);
    int position = 0;
    for (int v = sizes.length - 1, rest = cell; v >= 0; rest /= sizes[v], v--) {
      position += rest % sizes[v] * strides[v];
    }
    return position;
  }

  private int[] strides(int[] sizes) {
    int child = sizes.length - 1;
    int[] strides = new int[sizes.length];
    for (int rank = 0, stride = 1; rank <= child; rank++) {
      int v = variableAt(rank, child);
      strides[v] = stride;
      stride *= sizes[v];
    }
    return strides;
  }

  /** The scope's variable of this rank, the fastest being rank 0. */
  private int variableAt(int rank, int child) {
    return switch (this) {
      case STANDARD -> child - rank;
      case CHILD_SLOWEST -> rank == child ? child : child - 1 - rank;
      case FIRST_PARENT_FASTEST -> rank == 0 ? child : rank - 1;
      case REVERSED -> rank;
    };
  }
}
