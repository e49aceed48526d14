package dev.sumac.verify;

/** Counts through the joint states of some variables, and keeps its position in some tables. */
final class Odometer {
  final int[] positions;
  private final int[] digits;
  private final int[] limits;
  private final int[][] strides;

  Odometer(int[] variables, int[] sizes, LogTable[] tables) {
    positions = new int[tables.length];
    digits = new int[variables.length];
    limits = new int[variables.length];
    strides = new int[variables.length][tables.length];
    for (int d = 0; d < variables.length; d++) {
      limits[d] = sizes[variables[d]];
      for (int t = 0; t < tables.length; t++) {
        strides[d][t] = tables[t].stride(variables[d], sizes);
      }
    }
  }

  void advance() {
    for (int d = digits.length - 1; d >= 0; d--) {
      boolean carry = ++digits[d] == limits[d];
      int steps = carry ? 1 - limits[d] : 1;
      for (int t = 0; t < positions.length; t++) {
        positions[t] += steps * strides[d][t];
      }
      if (!carry) {
        return;
      }
      digits[d] = 0;
    }
  }
}
