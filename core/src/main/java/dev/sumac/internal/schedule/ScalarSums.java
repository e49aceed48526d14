package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.ScalarRows;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.List;

/** Neighbouring instructions of rows. Most are short, so they share a call. */
final class ScalarSums implements Call {
  private final Rows[] instructions;

  ScalarSums(List<Rows> instructions) {
    this.instructions = instructions.toArray(new Rows[0]);
  }

  @Override
  public void run(double[] constants, double[] values) {
    for (Rows rows : instructions) {
      ScalarRows.run(rows, rows.constantLeft() ? constants : values, values);
    }
  }

  @Override
  public String toString() {
    long sums = 0;
    long products = 0;
    for (Rows rows : instructions) {
      sums += rows.count();
      products += rows.operations();
    }
    return sums + " rows, " + products + " products";
  }
}
