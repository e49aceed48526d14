package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.Microkernel;
import dev.sumac.internal.kernels.RowKernel;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.List;

/** Rows that each stand for whole vectors: of cases in lanes, or of neighbouring slots. */
final class VectorSums implements Call {
  private final RowKernel.Shape shape;
  private final RowKernel kernel;
  private final long[] listed;
  private final int span;
  private final boolean constantLeft;
  private final long products;

  /** Joins instructions of one form, whose slots are so many lanes apart. */
  VectorSums(List<Rows> instructions, RowKernel.Shape shape, int lanes) {
    this.shape = shape;
    kernel = shape.kernel();
    span = instructions.get(0).span();
    constantLeft = instructions.get(0).constantLeft();
    products = Instruction.operations(instructions);
    listed = new long[Math.toIntExact(products + Rows.count(instructions))];
    int at = 0;
    for (Rows rows : instructions) {
      int[] operands = rows.operands();
      for (int row = 0; row != operands.length; row += rows.stride()) {
        listed[at] =
            Microkernel.pair(at + 1 + rows.arity(), Scheduler.position(operands[row], lanes));
        at++;
        for (int t = row + 1; t != row + rows.stride(); t += 2) {
          int left = constantLeft ? operands[t] : Scheduler.position(operands[t], lanes);
          listed[at++] = Microkernel.pair(left, Scheduler.position(operands[t + 1], lanes));
        }
      }
    }
  }

  @Override
  public void run(double[] constants, double[] values) {
    kernel.run(listed, span, constantLeft ? constants : values, values);
  }

  @Override
  public List<Microkernel> kernels() {
    return List.of(kernel);
  }

  @Override
  public String toString() {
    return "%s rows, %s products, in %s vectors of %s"
        .formatted(listed.length - products, products, shape.vectors(), shape.width());
  }
}
