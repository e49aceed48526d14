package dev.sumac.internal.engine;

import dev.sumac.core.Cases;
import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.passes.LinkedProgram;
import dev.sumac.internal.program.Program;
import java.util.Arrays;

/**
 * Answers several cases at once, one in each lane. Lanes never mix, so whatever one holds cannot
 * disturb the others. The lanes' downward pass ends by turning the derivatives into marginals.
 */
final class LaneEvaluator {
  /**
   * An array has a header of 16 bytes. If that begins a cache line, this element begins the next,
   * and vectors counted from it never straddle two lines.
   */
  private static final int ORIGIN = 6;

  private static final long ONE_BITS = Double.doubleToRawLongBits(1);

  private final double log10Scale;
  private final Program program;
  private final LinkedSchedule schedule;
  private final int lanes;
  private final int origin;
  private final int root;
  private final double floor;
  private final double[] values;

  LaneEvaluator(LinkedProgram linked, LinkedSchedule schedule) {
    log10Scale = linked.range().log10Scale();
    this.program = linked.program();
    this.schedule = schedule;
    lanes = schedule.lanes();
    origin = ORIGIN % lanes;
    root = program.root();
    floor = linked.range().floor(0, 0);
    values = new double[(program.slots() + 1) * lanes];

    for (int r = 0; r < program.residents().length; r++) {
      int slot = program.firstResident() + r;
      Arrays.fill(values, at(slot), at(slot + 1), program.constants()[program.residents()[r]]);
    }
  }

  /** Retracts all evidence. */
  void clear() {
    Arrays.fill(values, at(0), at(program.indicators()), 1);
  }

  /**
   * Answers up to {@code lanes} rows.
   *
   * @return a bit for each row whose result is out of range or may be exactly 1, and must be redone
   */
  long evaluate(BatchColumns columns, int row, int count) {
    for (int variable : columns.observed) {
      observe(columns.cases, variable, row, count);
    }
    schedule.upward(program.constants(), values, origin);
    long outOfRange = 0;
    long impossible = 0;
    for (int lane = 0; lane < count; lane++) {
      double value = values[at(root) + lane];
      double log10 = Math.log10(value) + log10Scale;
      columns.log10Evidence[row + lane] = log10;
      outOfRange |= (value >= floor && !Findings.mayBeRoundedZero(log10)) ? 0 : 1L << lane;
      impossible |= value == 0 ? 1L << lane : 0;
    }
    if (columns.marginals.length > 0 && Long.bitCount(outOfRange) < count) {
      schedule.downward(program.constants(), values, origin);
      for (int c = 0; c < columns.marginals.length; c++) {
        int marginal = at(root + 1 + columns.indicators[c]);
        System.arraycopy(values, marginal, columns.marginals[c], row, count);
      }
      for (; impossible != 0; impossible &= impossible - 1) {
        columns.clearMarginals(row + Long.numberOfTrailingZeros(impossible));
      }
    }
    return outOfRange;
  }

  private void observe(Cases cases, int variable, int row, int count) {
    int first = program.blocks().first(variable);
    int size = program.blocks().size(variable);
    for (int lane = 0; lane < count; lane++) {
      int state = cases.get(row + lane, variable);
      // UNOBSERVED is negative, so this is 1 or 0 without a branch that the cases would defeat.
      double others = Double.longBitsToDouble(ONE_BITS & (state >> 31));
      int slot = at(first) + lane;
      for (int end = slot + size * lanes, i = slot; i != end; i += lanes) {
        values[i] = others;
      }
      values[slot + (state & ~(state >> 31)) * lanes] = 1;
    }
  }

  private int at(int slot) {
    return origin + slot * lanes;
  }
}
