package dev.sumac.internal.factors;

/** A table of constants over variables by index; the last variable varies fastest. */
public record Potential(int[] scope, double[] values) {
  public boolean hasZero() {
    for (double value : values) {
      if (value == 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * The entries at some states, laid out over another scope.
   *
   * @param sizes the number of states of each variable in this table
   * @param states the states to keep of each variable; just one for those that {@code to} lacks
   */
  public Potential select(int[] sizes, int[][] states, int[] to) {
    int[] cells = cells(sizes, states, to);
    double[] selected = new double[cells.length];
    for (int i = 0; i < cells.length; i++) {
      selected[i] = values[cells[i]];
    }
    return new Potential(to, selected);
  }

  /** The position in this table of each entry that {@link #select} gives. */
  public int[] cells(int[] sizes, int[][] states, int[] to) {
    int count = 1;
    int first = 0;
    for (int v : scope) {
      count *= states[v].length;
      first += states[v][0] * Scopes.stride(scope, sizes, v);
    }
    int[] cells = new int[count];
    cells[0] = first;
    int filled = 1;
    for (int i = to.length - 1; i >= 0; i--) {
      int[] kept = states[to[i]];
      int stride = Scopes.stride(scope, sizes, to[i]);
      for (int s = 1; s < kept.length; s++) {
        for (int j = 0; j < filled; j++) {
          cells[s * filled + j] = cells[j] + (kept[s] - kept[0]) * stride;
        }
      }
      filled *= kept.length;
    }
    return cells;
  }
}
