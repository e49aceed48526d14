package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.KernelSource;
import dev.sumac.codegen.internal.emit.MarginalKernel;
import dev.sumac.codegen.internal.emit.MixedRowKernel;
import dev.sumac.codegen.internal.emit.RowKernel;
import dev.sumac.codegen.internal.emit.SlotType;
import dev.sumac.codegen.internal.emit.StraightKernel;
import dev.sumac.codegen.internal.emit.TileKernel;
import dev.sumac.codegen.internal.lower.Derivative;
import dev.sumac.codegen.internal.lower.InstructionOrder;
import dev.sumac.codegen.internal.lower.Relocation;
import dev.sumac.internal.program.Blocks;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Instruction.Rows;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Chooses a form of code for each instruction of a program, and lists the calls. */
public final class Scheduler {
  private static final int[] NO_TABLE = {};

  /** A schedule, and the kernels that its calls refer to by position. */
  public record Result(Schedule schedule, List<KernelSource> kernels) {}

  private final CodeLimits limits;
  private final SlotType slotType;
  private final @Nullable Unroller unroller;
  private final long leastTailored;
  private final List<KernelSource> kernels = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** The short instructions that wait to share a call. */
  private final IntArrayList mixed = new IntArrayList();

  private Scheduler(
      CodeLimits limits, SlotType slotType, @Nullable Unroller unroller, long leastTailored) {
    this.limits = limits;
    this.slotType = slotType;
    this.unroller = unroller;
    this.leastTailored = leastTailored;
  }

  /** Straight-line code if there is little enough of it, and loops for the rest. */
  static Result scalar(Program program, Supplier<InstructionOrder> forLoops, CodeLimits limits) {
    InstructionOrder listing = InstructionOrder.of(program);
    long unrollable = 0;
    for (Instruction instruction : listing.all()) {
      unrollable += isUnrollable(instruction, limits) ? instruction.operations() : 0;
    }
    Unroller unroller = null;
    if (unrollable < limits.straightOperations()) {
      unroller = new Unroller(program, limits.methodBytes());
    } else if (limits.mergeRows()) {
      listing = forLoops.get();
    }
    Scheduler scheduler =
        new Scheduler(limits, SlotType.SCALAR, unroller, leastTailored(listing.all(), limits));
    List<Call> upward = scheduler.calls(listing.upward());
    List<Call> downward = scheduler.calls(listing.downward());
    return new Result(new Schedule(upward, downward, List.of(), NO_TABLE), scheduler.kernels);
  }

  /** Loops alone, in calls that keep to one block; nothing for a program too small to gain. */
  static Result incremental(Program program, List<Derivative> derivatives, CodeLimits limits) {
    List<Instruction> all = InstructionOrder.of(program).all();
    List<Call> upward = new ArrayList<>();
    List<Call> downward = new ArrayList<>();
    if (all.stream().mapToLong(Instruction::operations).sum() < limits.incrementalOperations()
        || program.incrementalSlots() > Integer.MAX_VALUE) {
      return new Result(new Schedule(upward, downward, List.of(), NO_TABLE), List.of());
    }
    Scheduler scheduler = new Scheduler(limits, SlotType.SCALAR, null, leastTailored(all, limits));
    List<List<Instruction>> relocated = Relocation.byBlock(program, derivatives);
    Blocks blocks = program.blocks();
    int[] starts = new int[2 * blocks.count() + 2];
    for (int block = 0; block < blocks.count(); block++) {
      if (block >= blocks.firstStep()) {
        upward.addAll(scheduler.calls(program.step(block).instructions()));
      }
      downward.addAll(scheduler.calls(relocated.get(block)));
      starts[2 * block + 2] = upward.size();
      starts[2 * block + 3] = downward.size();
    }
    return new Result(new Schedule(upward, downward, List.of(), starts), scheduler.kernels);
  }

  /** Vector code takes the JIT long, so it keeps to a few shared kernels. */
  static Result vector(
      Program program, InstructionOrder listing, Declaration declaration, CodeLimits limits) {
    Scheduler scheduler = new Scheduler(limits, SlotType.VECTOR, null, Long.MAX_VALUE);
    List<Call> upward = scheduler.calls(listing.upward());
    List<Call> downward = scheduler.calls(listing.downward());
    downward.add(scheduler.marginals(program, declaration));
    List<Call> warmUp = new ArrayList<>();
    for (KernelSource source : scheduler.kernels) {
      warmUp.add(((KernelSource.Looping) source).warmUp(warmUp.size()));
    }
    return new Result(new Schedule(upward, downward, warmUp, NO_TABLE), scheduler.kernels);
  }

  private static boolean isUnrollable(Instruction instruction, CodeLimits limits) {
    return (instruction instanceof Rows || instruction.operations() <= limits.straightTable())
        && Unroller.fits(instruction);
  }

  /** The size from which tables get their own kernels, so that the largest use up the limit. */
  private static long leastTailored(List<Instruction> all, CodeLimits limits) {
    if (limits.tailoredKernels() == 0) {
      return Long.MAX_VALUE;
    }
    List<Contraction> tables = new ArrayList<>();
    for (Instruction instruction : all) {
      if (instruction instanceof Contraction table) {
        tables.add(table);
      }
    }
    tables.sort((a, b) -> Long.compare(b.operations(), a.operations()));
    Set<String> distinct = new HashSet<>();
    for (Contraction table : tables) {
      distinct.add(
          table.constantLeft() + new Tiling(table, true, SlotType.SCALAR).tile().signature());
      if (distinct.size() > limits.tailoredKernels()) {
        return table.operations() + 1;
      }
    }
    return 0;
  }

  private List<Call> calls(List<Instruction> pass) {
    List<Call> calls = new ArrayList<>();
    for (Instruction instruction : pass) {
      if (unroller != null && isUnrollable(instruction, limits)) {
        flushMixed(calls);
        for (StraightKernel kernel : unroller.unroll(instruction)) {
          calls.add(new Call(kernels.size(), NO_TABLE, 0, 0, 0, 0, 0));
          kernels.add(kernel);
        }
        continue;
      }
      if (unroller != null) {
        unroller.skip(instruction);
      }
      if (instruction instanceof Rows rows && rows.operands().length <= limits.shortRows()) {
        new MixedRowKernel(slotType).append(rows, mixed);
        if (mixed.size() > 2 * limits.callOperations()) {
          flushMixed(calls);
        }
        continue;
      }
      flushMixed(calls);
      if (instruction instanceof Rows rows) {
        addRows(rows, calls);
      } else {
        addTiles((Contraction) instruction, calls);
      }
    }
    if (unroller != null) {
      unroller.endKernel();
    }
    flushMixed(calls);
    return calls;
  }

  private void flushMixed(List<Call> calls) {
    if (mixed.notEmpty()) {
      MixedRowKernel source = new MixedRowKernel(slotType);
      calls.add(new Call(number(source.name(), source), mixed.toArray(), 0, mixed.size(), 0, 0, 0));
      mixed.clear();
    }
  }

  private void addRows(Rows rows, List<Call> calls) {
    RowKernel source = RowKernel.of(rows, slotType);
    int kernel = number(source.name(), source);
    int[] operands = rows.operands();
    int span = rows.stride() * Math.max(1, limits.callOperations() / Math.max(1, rows.arity()));
    for (int from = 0; from < operands.length; from += span) {
      int to = Math.min(operands.length, from + span);
      calls.add(new Call(kernel, operands, from, to, rows.stride(), 0, 0));
    }
  }

  private void addTiles(Contraction table, List<Call> calls) {
    boolean tailored = table.operations() >= leastTailored;
    Tiling tiling = new Tiling(table, tailored, slotType);
    TileKernel source = new TileKernel(slotType, table.constantLeft(), tiling.tile(), !tailored);
    String key = tailored ? source.name() + tiling.tile().signature() : source.name();
    tiling.addCalls(number(key, source), limits.callOperations(), calls);
  }

  private Call marginals(Program program, Declaration declaration) {
    int[] offsets = declaration.indicatorOffsets();
    IntArrayList table = new IntArrayList();
    for (int v = 0; v < offsets.length - 1; v++) {
      if (declaration.target()[v]) {
        table.addAll(offsets[v], offsets[v + 1]);
      }
    }
    MarginalKernel source = new MarginalKernel();
    int kernel = number(source.name(), source);
    return new Call(kernel, table.toArray(), 0, table.size(), program.firstDerivative(), 0, 0);
  }

  private int number(String key, KernelSource source) {
    Integer known = numbers.putIfAbsent(key, kernels.size());
    if (known != null) {
      return known;
    }
    kernels.add(source);
    return kernels.size() - 1;
  }
}
