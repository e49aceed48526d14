package dev.sumac.internal.walk;

import dev.sumac.internal.program.Program;
import org.jspecify.annotations.Nullable;

/** Slots that are doubles. */
public final class PlainStore extends Store {
  private final double[] constants;
  private final double[] values;

  public PlainStore(Program program) {
    super(program.slots());
    constants = program.constants();
    values = new double[spare + 2];
    setResidents(program);
  }

  public double get(int slot) {
    return values[slot];
  }

  @Override
  public void set(int slot, double value) {
    values[slot] = value;
  }

  @Override
  void sum(int out, boolean constantLeft, int left, int right, int[] terms, int from, int to) {
    double[] lefts = constantLeft ? constants : values;
    double sum = 0;
    for (int t = from; t != to; t += 2) {
      sum += lefts[left + terms[t]] * values[right + terms[t + 1]];
    }
    values[out] = sum;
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
      boolean @Nullable [] lasts) {
    double[] lefts = constantLeft ? constants : values;
    double best = 0;
    double sum = 0;
    for (int t = from; t != to; t += 2) {
      sum += lefts[left + terms[t]] * values[right + terms[t + 1]];
      if (lasts == null || lasts[t]) {
        best = Math.max(best, sum);
        sum = 0;
      }
    }
    values[out] = best;
  }

  @Override
  boolean isGreater(int slot, int other) {
    return values[slot] > values[other];
  }

  @Override
  public double log10(int slot) {
    return Math.log10(values[slot]);
  }
}
