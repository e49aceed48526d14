package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Index;
import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;

/**
 * A loop over the operands of {@link Rows}. Short sums are unrolled; for longer ones the call's
 * {@code out} gives the rows' stride, and its {@code left} twice their span.
 *
 * @param arity the number of products in a sum, or {@link #ANY_ARITY}
 */
public record RowKernel(SlotType slotType, Fold fold, boolean constantLeft, int arity)
    implements KernelSource.Looping {
  static final int ANY_ARITY = -1;
  private static final int MOST_UNROLLED = 6;

  public static RowKernel of(Rows rows, SlotType slotType) {
    Fold fold = Fold.of(rows);
    int most = slotType == SlotType.VECTOR_PAIR ? MOST_UNROLLED - 2 : MOST_UNROLLED;
    int arity = rows.arity() <= most && fold != Fold.MAX_OF_SUMS ? rows.arity() : ANY_ARITY;
    return new RowKernel(slotType, fold, rows.constantLeft(), arity);
  }

  @Override
  public String name() {
    String kind = constantLeft ? "WeightedRows" : "Rows";
    return slotType.prefix + fold.word + kind + (arity == ANY_ARITY ? "" : "Of" + arity);
  }

  @Override
  public Call warmUp(int kernel) {
    int products = arity == ANY_ARITY ? MOST_UNROLLED + 2 : arity;
    int stride = 1 + 2 * products;
    int[] table = new int[stride * (Schedule.WARM_UP_OPERATIONS / Math.max(1, products))];
    for (int row = 0; row < table.length; row += stride) {
      table[row] = 1;
    }
    return new Call(kernel, table, 0, table.length, stride, products, 0);
  }

  @Override
  public void emit(Emitter code) {
    Index stride = arity == ANY_ARITY ? new Local(Emitter.OUT) : new Literal(1 + 2 * arity);
    Local from = new Local(Emitter.FROM);
    Loop row =
        arity == ANY_ARITY
            ? code.beginShortLoop(from, new Local(Emitter.TO), stride)
            : code.beginLoop(from, new Local(Emitter.TO), stride);
    emitRow(code, row);
    code.endLoop(row);
  }

  /** Emits the body of a loop over rows. */
  void emitRow(Emitter code, Loop row) {
    int[] result = code.newValues(1);
    if (arity == ANY_ARITY) {
      Sum first = new Sum(row.counter(), new Literal(1));
      Local end = code.define(new Sum(row.counter(), row.step()));
      code.foldPairs(
          fold,
          first,
          end,
          new Local(Emitter.LEFT),
          result,
          (pair, into) -> code.each(() -> accumulate(code, pair, 0, into[0])));
    } else if (arity == 0) {
      code.clear(result);
    } else {
      code.each(() -> unrolled(code, row, result[0]));
    }
    code.each(() -> code.store(row.entry(0), result[0]));
  }

  private void unrolled(Emitter code, Loop row, int result) {
    product(code, row, 1);
    code.set(result);
    for (int k = 1; k < arity; k++) {
      accumulate(code, row, 1 + 2 * k, result);
    }
  }

  private void accumulate(Emitter code, Loop loop, int distance, int result) {
    product(code, loop, distance);
    code.accumulate(fold, result);
  }

  private void product(Emitter code, Loop loop, int distance) {
    code.load(constantLeft, loop.entry(distance));
    code.load(false, loop.entry(distance + 1));
    code.multiply();
  }
}
