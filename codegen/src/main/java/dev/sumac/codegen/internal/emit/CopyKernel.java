package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Index;
import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;

/**
 * Moves slots between a table and scratch space, where they lie side by side for the sake of
 * strips. The slot at {@code left + table[i]} corresponds to the one at {@code out + i}.
 *
 * @param packs whether it copies to the scratch space, or else back from it
 */
public record CopyKernel(boolean packs) implements KernelSource.Looping {
  @Override
  public String name() {
    return packs ? "Pack" : "Unpack";
  }

  @Override
  public SlotType slotType() {
    return SlotType.SCALAR;
  }

  @Override
  public Call warmUp(int kernel) {
    int[] table = new int[Schedule.WARM_UP_OPERATIONS];
    return new Call(kernel, table, 0, table.length, 0, 0, 0);
  }

  @Override
  public void emit(Emitter code) {
    Loop slot = code.beginLoop(new Local(Emitter.FROM), new Local(Emitter.TO), new Literal(1));
    Index apart = new Sum(new Local(Emitter.LEFT), slot.entry(0));
    Index packed = new Sum(new Local(Emitter.OUT), slot.counter());
    int value = code.newValue();
    code.load(false, packs ? apart : packed);
    code.set(value);
    code.store(packs ? packed : apart, value);
    code.endLoop(slot);
  }
}
