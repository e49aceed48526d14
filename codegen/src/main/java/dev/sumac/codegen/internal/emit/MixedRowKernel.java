package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.codegen.internal.emit.Emitter.Local;
import dev.sumac.codegen.internal.emit.Emitter.Loop;
import dev.sumac.codegen.internal.emit.Emitter.Sum;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Schedule.Call;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.objectweb.asm.Label;

/**
 * Runs many short instructions in one call. It picks each one's loop by plain branches, which
 * processors predict much better than a call of another kernel. Its table has a run for each
 * instruction:
 *
 * <pre>
 * | length | form | stride | the operands of its rows ... | length | ...
 * </pre>
 *
 * <p>The length counts the whole run. The form picks the loop: it is twice the number of products
 * in a sum, or 0 if that is too many to unroll, plus 1 if the left operands are constants.
 *
 * @param fold SUM or MAX
 */
public record MixedRowKernel(SlotType slotType, Fold fold) implements KernelSource.Looping {
  private static final int HEADER = 3;

  @Override
  public String name() {
    return slotType.prefix + fold.word + "MixedRows";
  }

  /** Appends an instruction to a table for this kernel. */
  public void append(Rows rows, IntArrayList table) {
    int arity = rows.arity() <= slotType.mostMixedArity ? rows.arity() : 0;
    table.addAll(HEADER + rows.operands().length, form(rows.constantLeft(), arity), rows.stride());
    table.addAll(rows.operands());
  }

  /** Arity 0 stands for any. */
  private static int form(boolean constantLeft, int arity) {
    return 2 * arity + (constantLeft ? 1 : 0);
  }

  @Override
  public Call warmUp(int kernel) {
    IntArrayList table = new IntArrayList();
    for (int form = 0; form < form(false, slotType.mostMixedArity + 2); form++) {
      int[] twoRows = new int[2 * (1 + form / 2 * 2)];
      append(new Rows(form % 2 == 1, form / 2, twoRows, Rows.NO_LABELS), table);
    }
    return new Call(kernel, table.toArray(), 0, table.size(), 0, 0, 0);
  }

  @Override
  public void emit(Emitter code) {
    Local length = code.define(new Literal(0));
    Loop run = code.beginShortLoop(new Local(Emitter.FROM), new Local(Emitter.TO), length);
    code.assign(length, run.entry(0));
    Local form = code.define(run.entry(1));
    Local stride = code.define(run.entry(2));
    Local first = code.define(new Sum(run.counter(), new Literal(HEADER)));
    Local end = code.define(new Sum(run.counter(), length));
    Label done = new Label();
    for (int arity = 1; arity <= slotType.mostMixedArity + 1; arity++) {
      boolean any = arity > slotType.mostMixedArity;
      for (boolean constantLeft : new boolean[] {false, true}) {
        Label other = code.skipUnless(form, form(constantLeft, any ? 0 : arity));
        Loop row = code.beginShortLoop(first, end, any ? stride : new Literal(1 + 2 * arity));
        new RowKernel(slotType, fold, constantLeft, any ? RowKernel.ANY_ARITY : arity)
            .emitRow(code, row);
        code.endLoop(row);
        code.method.visitJumpInsn(Emitter.GOTO, done);
        code.method.visitLabel(other);
      }
    }
    code.method.visitLabel(done);
    code.endLoop(run);
  }
}
