package dev.sumac.internal.engine;

import dev.sumac.internal.kernels.LinkedSchedule;
import dev.sumac.internal.passes.LinkedProgram;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.walk.PlainStore;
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
  private final int[] findings;
  private final PlainStore[] stores;

  LaneEvaluator(LinkedProgram linked, LinkedSchedule schedule) {
    log10Scale = linked.range().log10Scale();
    this.program = linked.program();
    this.schedule = schedule;
    lanes = schedule.lanes();
    origin = ORIGIN % lanes;
    root = program.root();
    floor = linked.range().floor(0, 0);
    values = new double[(program.slots() + 2) * lanes];
    findings = new int[lanes];
    stores = new PlainStore[lanes];
    Arrays.setAll(stores, lane -> new PlainStore(program, values, origin + lane, lanes));
    for (int r = 0; r < program.residents().length; r++) {
      int slot = program.firstResident() + r;
      Arrays.fill(values, at(slot), at(slot + 1), program.constants()[program.residents()[r]]);
    }
  }

  /** Retracts all evidence. */
  void clear() {
    Arrays.fill(values, at(0), at(program.indicators()), 1);
  }

  /** Retracts a variable's evidence in all lanes. */
  void retract(int variable) {
    Blocks blocks = program.blocks();
    Arrays.fill(values, at(blocks.first(variable)), at(blocks.end(variable)), 1);
  }

  /** Enters up to {@code lanes} rows. */
  void enter(CaseColumns columns, int row, int count) {
    for (int variable : columns.observed()) {
      int first = at(program.blocks().first(variable));
      int end = at(program.blocks().end(variable));
      // UNOBSERVED is negative, so this is 1 or 0 without a branch that the cases would defeat.
      for (int lane = 0; lane < count; lane++) {
        findings[lane] = columns.cases().get(row + lane, variable);
        values[first + lane] = Double.longBitsToDouble(ONE_BITS & (findings[lane] >> 31));
      }
      for (int slot = first + lanes; slot != end; slot += lanes) {
        System.arraycopy(values, first, values, slot, lanes);
      }
      for (int lane = 0; lane < count; lane++) {
        values[first + lane + Math.max(0, findings[lane]) * lanes] = 1;
      }
    }
  }

  /** Replaces the evidence on a variable in one lane. */
  void observe(int variable, int lane, int state) {
    for (int s = 0; s < program.blocks().size(variable); s++) {
      stores[lane].set(program.blocks().first(variable) + s, Findings.indicator(state, s));
    }
  }

  /** Runs the upward pass with sums; see the other method of this name. */
  long upward(int count, double[] log10s, int from) {
    return upward(schedule, count, log10s, from);
  }

  /**
   * Runs an upward pass, and writes log10 of the result in the first so many lanes.
   *
   * @return a bit for each whose result is out of range or may be exactly 1, and must be redone
   */
  long upward(LinkedSchedule pass, int count, double[] log10s, int from) {
    pass.upward(values, origin);
    long redo = 0;
    for (int lane = 0; lane < count; lane++) {
      double value = values[at(root) + lane];
      double log10 = Math.log10(value) + log10Scale;
      log10s[from + lane] = log10;
      redo |= (value >= floor && !Findings.mayBeRoundedZero(log10)) ? 0 : 1L << lane;
    }
    return redo;
  }

  /** Runs the downward pass, which must follow an upward one with sums. */
  void downward() {
    schedule.downward(values, origin);
  }

  /** Copies the marginal of an indicator's state from the first so many lanes. */
  void copyMarginal(int indicator, double[] column, int row, int count) {
    System.arraycopy(values, at(root + 1 + indicator), column, row, count);
  }

  /** The slots of one lane. */
  PlainStore lane(int lane) {
    return stores[lane];
  }

  private int at(int slot) {
    return origin + slot * lanes;
  }
}
