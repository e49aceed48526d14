package dev.sumac.internal.schedule;

import dev.sumac.internal.kernels.Microkernel;
import dev.sumac.internal.kernels.RowKernel;
import dev.sumac.internal.program.Instruction.Rows;
import java.util.List;

/** Rows that each stand for whole vectors: of cases in lanes, or of neighbouring slots. */
final class VectorSums implements Call {
  private final RowKernel.Shape shape;
  private final RowKernel kernel;
  private final long[] listed;
  private final int stride;
  private final int span;
  private final boolean constantLeft;

  /** Slots are so many lanes apart; see {@link Scheduler#position}. */
  VectorSums(Rows rows, RowKernel.Shape shape, int lanes) {
    this.shape = shape;
    kernel = shape.kernel();
    stride = 1 + rows.arity();
    span = rows.span();
    constantLeft = rows.constantLeft();
    listed = new long[rows.count() * stride];
    int[] operands = rows.operands();
    for (int at = 0, i = 0; at != listed.length; at++) {
      long left = 0;
      if (at % stride > 0) {
        left = constantLeft ? operands[i++] : Scheduler.position(operands[i++], lanes);
      }
      listed[at] = left << Integer.SIZE | Scheduler.position(operands[i++], lanes);
    }
  }

  @Override
  public void run(double[] constants, double[] values) {
    kernel.run(listed, stride, span, constantLeft ? constants : values, values);
  }

  @Override
  public List<Microkernel> kernels() {
    return List.of(kernel);
  }

  @Override
  public String toString() {
    int rows = listed.length / stride;
    return "%s rows, %s products, in %s vectors of %s"
        .formatted(rows, rows * (stride - 1), shape.vectors(), shape.width());
  }
}
