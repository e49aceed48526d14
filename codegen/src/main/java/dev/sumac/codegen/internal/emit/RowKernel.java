package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;

/**
 * A loop over the operands of {@link Rows}. Short sums are unrolled; for longer ones the call's
 * {@code out} gives the rows' stride.
 *
 * @param arity the number of products in a sum, or {@link #ANY_ARITY}
 */
public record RowKernel(SlotType slotType, boolean constantLeft, int arity)
    implements KernelSource.Looping {
  static final int ANY_ARITY = -1;
  private static final int MOST_UNROLLED = 6;

  public static RowKernel of(Rows rows, SlotType slotType) {
    int arity = rows.arity() <= MOST_UNROLLED ? rows.arity() : ANY_ARITY;
    return new RowKernel(slotType, rows.constantLeft(), arity);
  }

  @Override
  public String name() {
    String kind = constantLeft ? "WeightedRows" : "Rows";
    return slotType.prefix + kind + (arity == ANY_ARITY ? "" : "Of" + arity);
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public Call warmUp(int kernel) {
    int products = arity == ANY_ARITY ? MOST_UNROLLED + 2 : arity;
    int stride = 1 + 2 * products;
    int[] table = new int[stride * (Schedule.WARM_UP_OPERATIONS / Math.max(1, products))];
    for (int row = 0; row < table.length; row += stride) {
      table[row] = 1;
    }
    return new Call(kernel, table, 0, table.length, stride, 0, 0);
  }

  @Override
  public void emit(Emitter code) {
    Emitter.Index stride = arity == ANY_ARITY ? new Local(Emitter.OUT) : new Literal(1 + 2 * arity);
    Loop row = code.beginLoop(new Local(Emitter.FROM), new Local(Emitter.TO), stride);
    emitRow(code, row, false);
    code.endLoop(row);
  }

  /** Emits the body of a loop over rows. */
  void emitRow(Emitter code, Loop row, boolean isShort) {
    int sum = code.newValue();
    if (arity > 0) {
      product(code, row, 1);
    } else {
      code.zero();
    }
    code.set(sum);
    for (int k = 1; k < arity; k++) {
      product(code, row, 1 + 2 * k);
      code.accumulate(sum);
    }
    if (arity == ANY_ARITY) {
      Sum first = new Sum(row.counter(), new Literal(1));
      Local end = code.define(new Sum(row.counter(), row.step()));
      Loop term =
          isShort
              ? code.beginShortLoop(first, end, new Literal(2))
              : code.beginLoop(first, end, new Literal(2));
      product(code, term, 0);
      code.accumulate(sum);
      code.endLoop(term);
    }
    code.store(row.entry(0), sum);
  }

  private void product(Emitter code, Loop loop, int distance) {
    code.load(constantLeft, loop.entry(distance));
    code.load(loop.entry(distance + 1));
    code.multiply();
  }
}
