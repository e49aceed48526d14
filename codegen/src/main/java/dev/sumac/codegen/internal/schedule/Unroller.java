package dev.sumac.codegen.internal.schedule;

import static dev.sumac.codegen.internal.emit.StraightKernel.LOAD_BYTES;
import static dev.sumac.codegen.internal.emit.StraightKernel.MAX_BYTES;
import static dev.sumac.codegen.internal.emit.StraightKernel.OPERAND_BYTES;
import static dev.sumac.codegen.internal.emit.StraightKernel.ROW_BYTES;

import dev.sumac.codegen.internal.emit.KernelClass;
import dev.sumac.codegen.internal.emit.StraightKernel;
import dev.sumac.codegen.internal.emit.StraightKernel.Row;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;

/**
 * Writes instructions out as straight-line kernels. It sees the whole program in order, and so
 * learns which sums are read only inside their own kernel and need never be stored.
 */
final class Unroller {
  private record Write(Row row, StraightKernel kernel) {}

  private final Program program;
  private final int methodBytes;

  /** The unrolled sum that each slot holds now. */
  private final IntObjectHashMap<Write> writes = new IntObjectHashMap<>();

  private StraightKernel current;
  private int bytes;

  /** The slots that the current kernel has in local variables. */
  private IntHashSet locals = new IntHashSet();

  private final boolean storesAll;

  Unroller(Program program, int methodBytes, boolean storesAll) {
    this.storesAll = storesAll;
    this.program = program;
    this.methodBytes = methodBytes;
    current = newKernel();
  }

  /** Whether each of an instruction's sums fits in a method. */
  static boolean fits(Instruction instruction) {
    long arity =
        instruction instanceof Rows rows
            ? rows.arity()
            : Axis.count(((Contraction) instruction).summed());
    return ROW_BYTES + arity * (MAX_BYTES + 2 * (OPERAND_BYTES + LOAD_BYTES))
        < KernelClass.JIT_METHOD_BYTES;
  }

  /** Unrolls an instruction, and returns the kernels that it began, which may grow further. */
  List<StraightKernel> unroll(Instruction instruction) {
    List<StraightKernel> begun = new ArrayList<>();
    for (Row row : rows(instruction)) {
      if (bytes + mostBytes(row) > methodBytes) {
        endKernel();
      }
      if (current.rows().isEmpty()) {
        begun.add(current);
      }
      for (int operand : row.operands) {
        read(operand);
      }
      // The evaluator reads the root and the derivatives.
      row.escapes =
          storesAll || (row.out >= program.root() && row.out < program.endOfDerivatives());
      writes.put(row.out, new Write(row, current));
      current.rows().add(row);
      bytes += mostBytes(row);
      locals.addAll(row.operands);
      locals.add(row.out);
    }
    return begun;
  }

  /** Notes an instruction that runs as a loop, between two kernels. */
  void skip(Instruction instruction) {
    endKernel();
    if (writes.isEmpty()) {
      return;
    }
    if (instruction instanceof Contraction table) {
      readTable(table, Side.RIGHT);
      if (!table.constantLeft()) {
        readTable(table, Side.LEFT);
      }
      return;
    }
    for (Row row : rows(instruction)) {
      for (int operand : row.operands) {
        read(operand);
      }
    }
  }

  void endKernel() {
    current = newKernel();
    bytes = 0;
    locals = new IntHashSet();
  }

  private int mostBytes(Row row) {
    int most = ROW_BYTES + (storesAll ? row.operands.length / 2 * MAX_BYTES : 0);
    for (int operand : row.operands) {
      most += OPERAND_BYTES + (operand < 0 || locals.contains(operand) ? 0 : LOAD_BYTES);
    }
    return most;
  }

  private StraightKernel newKernel() {
    return new StraightKernel(program.constants(), new ArrayList<>());
  }

  private void readTable(Contraction table, Side side) {
    int end = table.first(side) + table.cells(side);
    for (int slot = table.first(side); slot < end; slot++) {
      read(slot);
    }
  }

  private void read(int operand) {
    Write write = writes.get(operand);
    if (write != null && write.kernel.rows() != current.rows()) {
      write.row.escapes = true;
    }
  }

  private List<Row> rows(Instruction instruction) {
    List<Row> rows = new ArrayList<>();
    if (instruction instanceof Rows listed) {
      int[] operands = listed.operands();
      for (int at = 0; at < operands.length; at += listed.stride()) {
        rows.add(row(listed, operands[at], 0, 0, operands, at + 1, listed.arity()));
      }
    } else if (instruction instanceof Contraction table) {
      int[] cells = Axis.offsets(table.kept(), Side.values());
      int[] terms = Axis.offsets(table.summed(), Side.LEFT, Side.RIGHT);
      for (int c = 0; c < cells.length; c += 3) {
        int left = table.left() + cells[c + 1];
        int right = table.right() + cells[c + 2];
        rows.add(row(table, table.out() + cells[c], left, right, terms, 0, terms.length / 2));
      }
    }
    return rows;
  }

  private Row row(Instruction of, int out, int left, int right, int[] terms, int from, int arity) {
    int[] operands = new int[2 * arity];
    for (int t = 0; t < operands.length; t += 2) {
      int first = left + terms[from + t];
      operands[t] = of.constantLeft() ? ~first : operand(first);
      operands[t + 1] = operand(right + terms[from + t + 1]);
    }
    return new Row(out, operands, of.span());
  }

  private int operand(int slot) {
    if (slot == program.zero()) {
      return ~0;
    }
    int resident = slot - program.firstResident();
    return resident < 0 ? slot : ~program.residents()[resident];
  }
}
