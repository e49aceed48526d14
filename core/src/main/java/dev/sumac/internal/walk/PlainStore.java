package dev.sumac.internal.walk;

import dev.sumac.internal.program.Program;

/** Slots that are doubles, in an array that generated code may fill too. */
public final class PlainStore extends Store {
  private final double[] constants;
  private final double[] values;
  private final int origin;
  private final int lanes;

  /** The slots of one case. */
  public PlainStore(Program program, double[] values) {
    this(program, values, 0, 1);
  }

  /** One of several lanes, which begins at {@code origin}. It can be read, but not walked. */
  public PlainStore(Program program, double[] values, int origin, int lanes) {
    constants = program.constants();
    this.values = values;
    this.origin = origin;
    this.lanes = lanes;
  }

  public double get(int slot) {
    return values[origin + slot * lanes];
  }

  @Override
  public void set(int slot, double value) {
    values[origin + slot * lanes] = value;
  }

  @Override
  void sum(int out, boolean constantLeft, int left, int right, int[] terms, int from, int to) {
    values[out] = sum(constantLeft ? constants : values, left, right, terms, from, to);
  }

  private double sum(double[] lefts, int left, int right, int[] terms, int from, int to) {
    double sum = 0;
    for (int t = from; t != to; t += 2) {
      sum += lefts[left + terms[t]] * values[right + terms[t + 1]];
    }
    return sum;
  }

  @Override
  boolean tryTable(TableCells cells, InstructionWalker walk) {
    cells.compute(walk, cells.table.constantLeft() ? constants : values, values);
    return true;
  }

  @Override
  void max(
      int out,
      boolean constantLeft,
      int left,
      int right,
      int[] terms,
      int from,
      int to,
      int length) {
    double[] lefts = constantLeft ? constants : values;
    double best = 0;
    for (int t = from; t != to; t += length) {
      best = Math.max(best, sum(lefts, left, right, terms, t, t + length));
    }
    values[out] = best;
  }

  @Override
  int greatest(
      boolean constantLeft, int left, int right, int[] terms, int from, int to, int length) {
    int best = from;
    long bestBits = 0;
    for (int start = from; start != to; start += length) {
      double sum = 0;
      for (int t = start; t != start + length; t += 2) {
        int a = left + terms[t];
        sum += (constantLeft ? constants[a] : get(a)) * get(right + terms[t + 1]);
      }
      // Doubles that are not negative are in the order of their bits, and this needs no branch.
      long lead = bestBits - Double.doubleToRawLongBits(sum);
      bestBits -= lead & (lead >> 63);
      best += (start - best) & (int) (lead >> 63);
    }
    return best;
  }

  @Override
  public double log10(int slot) {
    return Math.log10(get(slot));
  }
}
