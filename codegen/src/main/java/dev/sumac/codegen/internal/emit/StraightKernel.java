package dev.sumac.codegen.internal.emit;

import dev.sumac.codegen.internal.emit.Emitter.Literal;
import dev.sumac.internal.program.Instruction;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** Sums written out one by one, with the constants built in and the values in local variables. */
public record StraightKernel(double[] constants, List<Row> rows) implements KernelSource {
  /** The most bytecode to push a constant or a local variable, and to use it. */
  public static final int OPERAND_BYTES = 4 + 1;

  /** What a maximum takes beyond an addition. */
  public static final int MAX_BYTES = 2;

  /** The most that is added to load an operand and keep it: array, index, load and copy. */
  public static final int LOAD_BYTES = 2 + 3 + 1 + 1;

  /** The most bytecode to keep a sum and write it out: zero, set, array, index, get and store. */
  public static final int ROW_BYTES = 1 + 4 + 2 + 3 + 4 + 1;

  /** One sum. */
  public static final class Row {
    public final int out;

    /** The left and right operand of each product; a constant i is {@code ~i}. */
    public final int[] operands;

    /** Whether the sum must reach the array, because something outside this kernel reads it. */
    public boolean escapes = true;

    /** See {@link dev.sumac.internal.program.Instruction#span}. */
    private final int span;

    public Row(int out, int[] operands, int span) {
      this.span = span;
      this.out = out;
      this.operands = operands;
    }
  }

  @Override
  public String name() {
    return "Straight";
  }

  @Override
  public boolean isShared() {
    return false;
  }

  @Override
  public SlotType slotType() {
    return SlotType.SCALAR;
  }

  @Override
  public void emit(Emitter code) {
    IntIntHashMap locals = new IntIntHashMap();
    for (Row row : rows) {
      if (row.operands.length == 0) {
        code.zero();
      }
      int length = row.span == Instruction.ALL ? row.operands.length : 2 * row.span;
      for (int from = 0; from < row.operands.length; from += length) {
        sum(code, locals, row.operands, from, from + length);
        if (from > 0) {
          code.max();
        }
      }
      int local = code.newValue();
      code.set(local);
      locals.put(row.out, local);
      if (row.escapes) {
        code.store(new Literal(row.out), local);
      }
    }
  }

  /** Products with the constant 0 only fill out a sum, and never begin one. */
  private void sum(Emitter code, IntIntHashMap locals, int[] operands, int from, int to) {
    for (int t = from; t < to && (t == from || operands[t] != ~0); t += 2) {
      int left = operands[t];
      push(code, locals, operands[t + 1]);
      if (left >= 0 || constants[~left] != 1) {
        push(code, locals, left);
        code.multiply();
      }
      if (t > from) {
        code.add();
      }
    }
  }

  private void push(Emitter code, IntIntHashMap locals, int operand) {
    if (operand < 0) {
      code.method.visitLdcInsn(constants[~operand]);
    } else if (locals.containsKey(operand)) {
      code.get(locals.get(operand));
    } else {
      code.load(false, new Literal(operand));
      int local = code.newValue();
      code.method.visitInsn(Emitter.DUP2);
      code.set(local);
      locals.put(operand, local);
    }
  }
}
