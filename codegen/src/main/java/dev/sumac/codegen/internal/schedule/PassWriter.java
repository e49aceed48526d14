package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.Fold;
import dev.sumac.codegen.internal.emit.MixedRowKernel;
import dev.sumac.codegen.internal.emit.RowKernel;
import dev.sumac.codegen.internal.emit.SlotType;
import dev.sumac.codegen.internal.emit.StraightKernel;
import dev.sumac.codegen.internal.emit.TileKernel;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Chooses a form of code for each instruction of a pass, and lists the calls. */
final class PassWriter {
  private static final int[] NO_TABLE = {};

  /**
   * What holds for all the passes of a schedule.
   *
   * @param leastTailored tables of so many multiply-adds get kernels of their own
   * @param joined the rows among which one may read another's result
   */
  record Context(
      SlotType slotType,
      CodeLimits limits,
      KernelList kernels,
      @Nullable Unroller unroller,
      long leastTailored,
      Set<Instruction> joined) {}

  final List<Call> calls = new ArrayList<>();
  final List<Strips.Span> tables = new ArrayList<>();

  private final Context context;
  private final SlotType slotType;
  private final CodeLimits limits;
  private final KernelList kernels;

  /** The short instructions that wait to share a call, and the kernel for it. */
  private final IntArrayList mixed = new IntArrayList();

  private MixedRowKernel mixer;

  PassWriter(Context context) {
    this.context = context;
    slotType = context.slotType;
    limits = context.limits;
    kernels = context.kernels;
    mixer = new MixedRowKernel(slotType, Fold.SUM);
  }

  static boolean isUnrollable(Instruction instruction, CodeLimits limits) {
    return (instruction instanceof Rows || instruction.operations() <= limits.straightTable())
        && Unroller.fits(instruction);
  }

  /** Adds some instructions, in calls that they share with no others. */
  PassWriter add(List<Instruction> instructions) {
    Unroller unroller = context.unroller;
    for (Instruction instruction : instructions) {
      if (unroller != null && isUnrollable(instruction, limits)) {
        flushMixed();
        for (StraightKernel kernel : unroller.unroll(instruction)) {
          calls.add(new Call(kernels.number(kernel), NO_TABLE, 0, 0, 0, 0, 0));
        }
        continue;
      }
      if (unroller != null) {
        unroller.skip(instruction);
      }
      if (instruction instanceof Rows rows) {
        addSparse(rows);
      } else {
        addDense((Contraction) instruction);
      }
    }
    if (unroller != null) {
      unroller.endKernel();
    }
    flushMixed();
    return this;
  }

  private void addSparse(Rows all) {
    Rows rows = all;
    if (limits.mergeRows()
        && !isShort(rows)
        && rows.arity() >= SparsePatches.LEAST_ARITY
        && !context.joined.contains(rows)) {
      flushMixed();
      rows = new SparsePatches(rows, slotType).addCalls(limits.callOperations(), kernels, calls);
    }
    if (isShort(rows) && Fold.of(rows) != Fold.MAX_OF_SUMS) {
      addMixed(rows);
    } else {
      flushMixed();
      addRows(rows);
    }
  }

  private boolean isShort(Rows rows) {
    return rows.operands().length <= limits.shortRows();
  }

  private void addMixed(Rows rows) {
    // Either kernel will do for one product.
    if (rows.arity() > 1 && Fold.of(rows) != mixer.fold()) {
      flushMixed();
      mixer = new MixedRowKernel(slotType, Fold.of(rows));
    }
    if (rows.operands().length > 0) {
      mixer.append(rows, mixed);
    }
    if (mixed.size() > 2 * limits.callOperations()) {
      flushMixed();
    }
  }

  private void flushMixed() {
    if (mixed.notEmpty()) {
      calls.add(new Call(kernels.number(mixer), mixed.toArray(), 0, mixed.size(), 0, 0, 0));
      mixed.clear();
    }
  }

  private void addRows(Rows rows) {
    int[] operands = rows.operands();
    int length = rows.stride() * Math.max(1, limits.callOperations() / Math.max(1, rows.arity()));
    for (int from = 0; from < operands.length; from += length) {
      int kernel = kernels.number(RowKernel.of(rows, slotType));
      int to = Math.min(operands.length, from + length);
      calls.add(new Call(kernel, operands, from, to, rows.stride(), 2 * rows.span(), 0));
    }
  }

  private void addDense(Contraction table) {
    flushMixed();
    int from = calls.size();
    if (table.operations() >= context.leastTailored && Fold.of(table) == Fold.SUM) {
      Tiling tiling = new Tiling(table, slotType);
      int kernel = kernels.number(new TileKernel(slotType, table.constantLeft(), tiling.tile()));
      tiling.addCalls(kernel, limits.callOperations(), calls);
    } else {
      DensePatches.addCalls(table, slotType, limits.callOperations(), kernels, calls);
    }
    tables.add(new Strips.Span(table, from, calls.size()));
  }
}
