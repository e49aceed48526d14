package dev.sumac.internal;

import static dev.sumac.core.Evaluator.UNOBSERVED;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import java.util.Arrays;

/**
 * Answers several cases at once, one in each lane. Lanes never mix, so whatever one holds cannot
 * disturb the others. The lanes' downward pass ends by turning the derivatives into marginals.
 */
final class LaneEvaluator {
  private final CompiledModel model;
  private final Program program;
  private final Passes passes;
  private final int lanes;
  private final double floor;
  private final double[] values;
  private int origin;

  LaneEvaluator(CompiledModel model, Passes passes) {
    this.model = model;
    this.program = model.program;
    this.passes = passes;
    lanes = passes.lanes();
    floor = model.range.floor(0, 0);
    values = new double[(program.slots() + 1) * lanes];
  }

  /** Readies the slots for a series of calls on the same columns. */
  void reset() {
    origin = Integer.getInteger("origin", 6) % lanes;
    fill(0, program.indicators(), 1);
    for (int r = 0; r < program.residents().length; r++) {
      fill(program.firstResident() + r, 1, program.constants()[program.residents()[r]]);
    }
  }

  /**
   * Answers up to {@code lanes} rows.
   *
   * @param columns the observable variables that some case observes
   * @return a bit for each row whose result is out of range, and must be redone
   */
  long evaluate(Cases cases, int[] columns, Answers answers, int row, int count) {
    for (int variable : columns) {
      observe(cases, variable, row, count);
    }
    passes.upward(program.constants(), values, origin);
    long outOfRange = 0;
    long impossible = 0;
    for (int lane = 0; lane < count; lane++) {
      double root = values[at(program.root()) + lane];
      answers.log10Evidence()[row + lane] = Math.log10(root) + model.range.log10Scale();
      outOfRange |= root >= floor ? 0 : 1L << lane;
      impossible |= root == 0 ? 1L << lane : 0;
    }
    if (!answers.targets().isEmpty() && Long.bitCount(outOfRange) < count) {
      passes.downward(program.constants(), values, origin);
      copyMarginals(answers, row, count);
      for (; impossible != 0; impossible &= impossible - 1) {
        Batch.clearMarginals(answers, row + Long.numberOfTrailingZeros(impossible));
      }
    }
    return outOfRange;
  }

  private void observe(Cases cases, int variable, int row, int count) {
    int first = model.indicatorOffsets[variable];
    int size = model.indicatorOffsets[variable + 1] - first;
    fill(first, size, 0);
    for (int lane = 0; lane < lanes; lane++) {
      int state = lane < count ? cases.get(row + lane, variable) : UNOBSERVED;
      if (state != UNOBSERVED) {
        values[at(first + state) + lane] = 1;
      } else {
        for (int s = 0; s != size; s++) {
          values[at(first + s) + lane] = 1;
        }
      }
    }
  }

  private void copyMarginals(Answers answers, int row, int count) {
    int firstDerivative = program.firstDerivative();
    for (int t = 0; t < answers.targets().size(); t++) {
      int variable = answers.targets().get(t).index();
      int first = model.indicatorOffsets[variable];
      for (int s = 0; s < model.indicatorOffsets[variable + 1] - first; s++) {
        System.arraycopy(
            values, at(firstDerivative + first + s), answers.marginal(t, s), row, count);
      }
    }
  }

  private void fill(int slot, int count, double value) {
    Arrays.fill(values, at(slot), at(slot + count), value);
  }

  private int at(int slot) {
    return origin + slot * lanes;
  }
}
