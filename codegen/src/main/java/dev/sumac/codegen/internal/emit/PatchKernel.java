package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Entry;
import dev.sumac.codegen.internal.emit.Emitter.Index;
import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;

/**
 * A loop over patches of one {@link Patch shape}. It looks up all its offsets, so one kernel serves
 * any dense table, and the regular parts of a sparse step. A round adds one product to each cell.
 *
 * <pre>
 * 0      1                    from
 * | span | left | right | ... | first round | end of rounds | lefts | rights | cells | ...
 * |      | a pair per round   |                       one patch                      |
 * </pre>
 *
 * <p>The call's {@code out}, {@code left} and {@code right} are added to those offsets. The span
 * counts entries. In a kernel for strips, each left operand and each cell begins a strip, and each
 * right operand is one number.
 */
public record PatchKernel(
    SlotType slotType, Fold fold, boolean constantLeft, boolean constantRight, Patch patch)
    implements KernelSource.Looping {
  @Override
  public String name() {
    String kind = constantLeft ? "Weighted" : constantRight ? "Scaled" : "";
    String shape = patch.paired() ? "Of" + patch.cells() : patch.lefts() + "x" + patch.rights();
    return slotType.prefix + fold.word + kind + "Patches" + shape;
  }

  /** The entries of the table that one patch takes. */
  public int stride() {
    return 2 + patch.lefts() + patch.rights() + patch.cells();
  }

  @Override
  public Call warmUp(int kernel) {
    int header = 1 + 2 * 4;
    int[] table = new int[header + 2 * stride()];
    table[0] = 2 * 2;
    for (int at = header; at < table.length; at += stride()) {
      table[at] = 1;
      table[at + 1] = header;
    }
    return new Call(kernel, table, header, table.length, 1, 0, 0);
  }

  @Override
  public void emit(Emitter code) {
    Loop each =
        code.beginShortLoop(new Local(Emitter.FROM), new Local(Emitter.TO), new Literal(stride()));
    if (slotType != SlotType.STRIP) {
      emitPatch(code, each, new Literal(0));
    } else {
      // Where a vector holds a whole strip, the JIT sees that this runs once.
      Loop part =
          code.beginShortLoop(new Literal(0), new Literal(Schedule.STRIP), new Emitter.Lanes());
      emitPatch(code, each, part.counter());
      code.endLoop(part);
    }
    code.endLoop(each);
  }

  private void emitPatch(Emitter code, Loop each, Index part) {
    Local[] lefts = corners(code, new Sum(new Local(Emitter.LEFT), part), each, 2, patch.lefts());
    Local[] rights =
        corners(code, new Local(Emitter.RIGHT), each, 2 + lefts.length, patch.rights());
    int[] results = code.newValues(patch.cells());
    code.foldPairs(
        fold,
        each.entry(0),
        code.define(each.entry(1)),
        new Entry(new Literal(0)),
        results,
        (round, into) -> round(code, round, lefts, rights, into));
    Local out = code.define(new Sum(new Local(Emitter.OUT), part));
    code.each(
        () -> {
          for (int c = 0; c < results.length; c++) {
            code.store(new Sum(out, each.entry(2 + lefts.length + rights.length + c)), results[c]);
          }
        });
  }

  private static Local[] corners(Emitter code, Index base, Loop each, int first, int count) {
    Local[] corners = new Local[count];
    for (int i = 0; i < count; i++) {
      corners[i] = code.define(new Sum(base, each.entry(first + i)));
    }
    return corners;
  }

  private void round(Emitter code, Loop round, Local[] lefts, Local[] rights, int[] results) {
    Local left = code.define(round.entry(0));
    Local right = code.define(round.entry(1));
    int[] a = code.newValues(lefts.length);
    int[] b = code.newValues(rights.length);
    code.each(
        () -> {
          for (int i = 0; i < a.length; i++) {
            code.load(constantLeft, new Sum(lefts[i], left));
            code.set(a[i]);
          }
          for (int i = 0; i < b.length; i++) {
            code.loadFactor(constantRight, new Sum(rights[i], right));
            code.set(b[i]);
          }
          for (int c = 0; c < results.length; c++) {
            code.get(a[patch.paired() ? c : c / b.length]);
            code.get(b[c % b.length]);
            code.multiply();
            code.accumulate(fold, results[c]);
          }
        });
  }
}
