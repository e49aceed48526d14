package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.Microkernel;
import dev.sumac.internal.kernels.RowKernel;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.List;

/** Rows that each stand for whole vectors: of cases in lanes, or of neighbouring slots. */
final class VectorSums implements Call {
  private final RowKernel.Shape shape;
  private final RowKernel kernel;
  private final int[] operands;
  private final int stride;
  private final int length;
  private final boolean constantLeft;

  VectorSums(Rows rows, RowKernel.Shape shape) {
    this.shape = shape;
    kernel = shape.kernel();
    operands = rows.operands();
    stride = rows.stride();
    length = 2 * rows.span();
    constantLeft = rows.constantLeft();
  }

  @Override
  public void run(double[] constants, double[] values) {
    kernel.run(operands, stride, length, constantLeft ? constants : values, values);
  }

  @Override
  public List<Microkernel> kernels() {
    return List.of(kernel);
  }

  @Override
  public String toString() {
    int rows = operands.length / stride;
    return "%s rows, %s products, in %s vectors of %s"
        .formatted(rows, rows * (stride / 2), shape.vectors(), shape.width());
  }
}
