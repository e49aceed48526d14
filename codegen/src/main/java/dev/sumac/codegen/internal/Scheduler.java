package dev.sumac.codegen.internal;

import dev.sumac.internal.Declaration;
import dev.sumac.internal.Instruction;
import dev.sumac.internal.Instruction.Contraction;
import dev.sumac.internal.Instruction.Rows;
import dev.sumac.internal.Program;
import dev.sumac.internal.Schedule;
import dev.sumac.internal.Schedule.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Chooses a form of code for each instruction of a program, and lists the calls. */
final class Scheduler {
  private static final int[] NO_TABLE = {};

  /** A schedule, and the kernels that its calls refer to by position. */
  record Result(Schedule schedule, List<KernelSource> kernels) {}

  private final Program program;
  private final Limits limits;
  private final Arithmetic arithmetic;
  private final List<Instruction> upward = new ArrayList<>();
  private final List<KernelSource> kernels = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Unroller unroller;
  private final boolean straight;
  private final long leastTailored;

  private Scheduler(Program program, Limits limits, Arithmetic arithmetic) {
    this.program = program;
    this.limits = limits;
    this.arithmetic = arithmetic;
    for (Program.Step step : program.upward()) {
      upward.addAll(step.instructions());
    }
    List<Instruction> all = new ArrayList<>(upward);
    all.addAll(program.downward());
    unroller = new Unroller(program, limits.methodBytes());
    // Vector code is very slow until the JIT has compiled it, so it keeps to a few shared kernels.
    boolean scalar = arithmetic == Arithmetic.SCALAR;
    straight = scalar && unrollableOperations(all) <= limits.straightOperations();
    leastTailored = scalar ? leastTailored(all) : Long.MAX_VALUE;
  }

  static Result scalar(Program program, Limits limits) {
    Scheduler scheduler = new Scheduler(program, limits, Arithmetic.SCALAR);
    List<Call> upward = scheduler.calls(scheduler.upward);
    return new Result(new Schedule(upward, scheduler.calls(program.downward())), scheduler.kernels);
  }

  static Result vector(Program program, Declaration declaration, Limits limits) {
    Scheduler scheduler = new Scheduler(program, limits, Arithmetic.VECTOR);
    List<Call> upward = scheduler.calls(scheduler.upward);
    List<Call> downward = scheduler.calls(program.downward());
    downward.add(scheduler.marginals(declaration));
    return new Result(new Schedule(upward, downward), scheduler.kernels);
  }

  private long unrollableOperations(List<Instruction> all) {
    long operations = 1;
    for (Instruction instruction : all) {
      operations += isUnrollable(instruction) ? instruction.operations() : 0;
    }
    return operations;
  }

  private boolean isUnrollable(Instruction instruction) {
    return (instruction instanceof Rows || instruction.operations() <= limits.straightTable())
        && Unroller.fits(instruction);
  }

  /** The size from which tables get their own kernels, so that the largest use up the limit. */
  private long leastTailored(List<Instruction> all) {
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
      distinct.add(table.constantLeft() + new Tiling(table, true).tile().signature());
      if (distinct.size() > limits.tailoredKernels()) {
        return table.operations() + 1;
      }
    }
    return 0;
  }

  private List<Call> calls(List<Instruction> pass) {
    List<Call> calls = new ArrayList<>();
    unroller.endKernel();
    for (Instruction instruction : pass) {
      if (straight && isUnrollable(instruction)) {
        for (StraightKernel kernel : unroller.unroll(instruction)) {
          calls.add(new Call(kernels.size(), NO_TABLE, 0, 0, 0, 0, 0));
          kernels.add(kernel);
        }
        continue;
      }
      unroller.skip(instruction);
      if (instruction instanceof Rows rows) {
        addRows(rows, calls);
      } else {
        addTiles((Contraction) instruction, calls);
      }
    }
    return calls;
  }

  private void addRows(Rows rows, List<Call> calls) {
    RowKernel source = RowKernel.of(rows, arithmetic);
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
    Tiling tiling = new Tiling(table, tailored);
    TileKernel source = new TileKernel(arithmetic, table.constantLeft(), tiling.tile(), !tailored);
    String key = tailored ? source.name() + tiling.tile().signature() : source.name();
    tiling.addCalls(number(key, source), limits.callOperations(), calls);
  }

  private Call marginals(Declaration declaration) {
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
