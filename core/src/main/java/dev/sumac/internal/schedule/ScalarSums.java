package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.ScalarRows;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.List;

/** Neighbouring instructions of rows. Most are short, so they share a call. */
final class ScalarSums implements Call {
  private final int[] list;
  private final long products;
  private final long rows;

  ScalarSums(List<Rows> instructions) {
    list = ScalarRows.list(instructions);
    products = Instruction.operations(instructions);
    rows = Rows.count(instructions);
  }

  @Override
  public void run(double[] constants, double[] values) {
    ScalarRows.run(list, constants, values);
  }

  @Override
  public String toString() {
    return rows + " rows, " + products + " products";
  }
}
