package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Schedule.Call;

/**
 * Replaces the derivatives in SIMD lanes by marginals. The call's {@code out} is the distance from
 * an indicator to its derivative, and its table has a pair for each target:
 *
 * <pre>
 * | first indicator | one past its last indicator | ...
 * </pre>
 */
public record MarginalKernel(SlotType slotType) implements KernelSource.Looping {
  @Override
  public String name() {
    return slotType.prefix + "Marginals";
  }

  @Override
  public Call warmUp(int kernel) {
    int[] table = {0, 2, 2, 5, 5, 9, 9, 11};
    return new Call(kernel, table, 0, table.length, table[table.length - 1], 0, 0);
  }

  @Override
  public void emit(Emitter code) {
    Loop target = code.beginLoop(new Local(Emitter.FROM), new Local(Emitter.TO), new Literal(2));
    Local end = code.define(target.entry(1));
    int total = code.newValue();
    code.clear(total);
    Loop added = code.beginLoop(target.entry(0), end, new Literal(1));
    code.each(
        () -> {
          joint(code, added);
          code.accumulate(Fold.SUM, total);
        });
    code.endLoop(added);

    int marginal = code.newValue();
    Loop state = code.beginLoop(target.entry(0), end, new Literal(1));
    code.each(
        () -> {
          joint(code, state);
          code.getCarried(total);
          code.divide();
          code.set(marginal);
          code.store(derivative(state), marginal);
        });
    code.endLoop(state);
    code.endLoop(target);
  }

  private static void joint(Emitter code, Loop state) {
    code.load(false, state.counter());
    code.load(false, derivative(state));
    code.multiply();
  }

  private static Sum derivative(Loop state) {
    return new Sum(state.counter(), new Local(Emitter.OUT));
  }
}
