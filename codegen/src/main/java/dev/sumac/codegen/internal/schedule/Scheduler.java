package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.Fold;
import dev.sumac.codegen.internal.emit.KernelSource;
import dev.sumac.codegen.internal.emit.MarginalKernel;
import dev.sumac.codegen.internal.emit.SlotType;
import dev.sumac.codegen.internal.emit.TileKernel;
import dev.sumac.codegen.internal.lower.InstructionOrder;
import dev.sumac.codegen.internal.lower.ProgramBuilder;
import dev.sumac.codegen.internal.lower.Relocation;
import dev.sumac.internal.program.Declaration;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Maxima;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Purpose;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Makes the schedule of a program for each purpose. Immutable. */
public final class Scheduler {
  private static final int[] NO_STARTS = {};

  /** Larger programs are bound by the cache or by their tables, and lose by pairs of vectors. */
  private static final int MOST_SLOTS_IN_PAIRS = 16_000;

  /** An upward pass is about one part in so many of a query. */
  private static final int UPWARD_SHARE = 3;

  /** Vector code takes the JIT long, so only this share of the limit is spent on it. */
  private static final double VECTOR_SHARE = 0.1;

  /**
   * A schedule, and the kernels that its calls refer to by position.
   *
   * @param strips makes its variant with SIMD inside tables, whose kernels follow these
   */
  public record Result(
      Schedule schedule, List<KernelSource> kernels, Supplier<Optional<Result>> strips) {}

  private final ProgramBuilder.Result lowered;
  private final Program program;
  private final Declaration declaration;
  private final CodeLimits limits;

  public Scheduler(ProgramBuilder.Result lowered, Declaration declaration, CodeLimits limits) {
    this.lowered = lowered;
    this.program = lowered.program();
    this.declaration = declaration;
    this.limits = limits;
  }

  /** The schedule for a purpose. It is empty if the program would not gain from it. */
  public Result schedule(Purpose purpose) {
    List<List<Instruction>> steps = Maxima.byBlock(program, purpose.maximized());
    List<Instruction> upward = new ArrayList<>();
    steps.forEach(upward::addAll);
    InstructionOrder order =
        new InstructionOrder(upward, purpose.maximizes() ? List.of() : program.downward());
    return switch (purpose.reach()) {
      case WHOLE -> whole(order, purpose.maximizes());
      case BLOCK ->
          byBlock(
              order,
              steps,
              purpose.maximizes(),
              purpose.maximizes()
                  ? limits.incrementalOperations() / UPWARD_SHARE
                  : limits.incrementalOperations());
      case SCALED_BLOCK -> byBlock(order, steps, false, 0);
      case LANES -> lanes(order, purpose.maximizes());
    };
  }

  /** Straight-line code if there is little enough of it, and loops for the rest. */
  private Result whole(InstructionOrder listed, boolean maximizes) {
    long unrollable = 0;
    for (Instruction instruction : listed.all()) {
      unrollable += PassWriter.isUnrollable(instruction, limits) ? instruction.operations() : 0;
    }
    boolean straight = unrollable < limits.straightOperations();
    InstructionOrder order =
        straight || !limits.mergeRows() ? listed : listed.merged(program.zero() + 1);
    Unroller unroller = straight ? new Unroller(program, limits.methodBytes(), maximizes) : null;
    PassWriter.Context context = context(SlotType.SCALAR, unroller, listed, order);
    PassWriter upward = new PassWriter(context).add(order.upward());
    PassWriter downward = new PassWriter(context).add(order.downward());
    return scalar(upward, downward, NO_STARTS, context.kernels(), program.slots());
  }

  /** Loops alone, in calls that keep to one block. */
  private Result byBlock(
      InstructionOrder order,
      List<List<Instruction>> steps,
      boolean maximizes,
      long leastOperations) {
    long operations = order.all().stream().mapToLong(Instruction::operations).sum();
    long slots = maximizes ? program.slots() : program.incrementalSlots();
    if (operations < leastOperations || slots > Integer.MAX_VALUE / 2) {
      Schedule none = new Schedule(List.of(), List.of(), List.of(), NO_STARTS);
      return new Result(none, List.of(), Optional::empty);
    }
    List<List<Instruction>> derivatives =
        Relocation.byBlock(program, maximizes ? List.of() : lowered.derivatives());
    PassWriter.Context context = context(SlotType.SCALAR, null, order, order);
    PassWriter upward = new PassWriter(context);
    PassWriter downward = new PassWriter(context);
    int[] starts = new int[2 * steps.size() + 2];
    for (int block = 0; block < steps.size(); block++) {
      starts[2 * block + 2] = upward.add(steps.get(block)).calls.size();
      starts[2 * block + 3] = downward.add(derivatives.get(block)).calls.size();
    }
    return scalar(upward, downward, starts, context.kernels(), (int) slots);
  }

  private Result scalar(
      PassWriter upward, PassWriter downward, int[] starts, KernelList kernels, int slots) {
    Schedule schedule = new Schedule(upward.calls, downward.calls, List.of(), starts);
    Strips.Source source =
        new Strips.Source(schedule, upward.tables, downward.tables, kernels.sources().size());
    return new Result(
        schedule, kernels.sources(), () -> Strips.of(source, program, slots + 1, limits));
  }

  /** The downward pass ends by turning the derivatives into marginals. */
  private Result lanes(InstructionOrder listed, boolean maximizes) {
    SlotType type = program.slots() <= MOST_SLOTS_IN_PAIRS ? SlotType.VECTOR_PAIR : SlotType.VECTOR;
    InstructionOrder order = listed.merged(program.zero() + 1);
    PassWriter.Context context = context(type, null, listed, order);
    List<Call> upward = new PassWriter(context).add(order.upward()).calls;
    List<Call> downward = new PassWriter(context).add(order.downward()).calls;
    KernelList kernels = context.kernels();
    if (!maximizes) {
      downward.add(marginals(kernels.number(new MarginalKernel(type))));
    }
    Schedule schedule = new Schedule(upward, downward, kernels.warmUp(), NO_STARTS);
    return new Result(schedule, kernels.sources(), Optional::empty);
  }

  private Call marginals(int kernel) {
    int[] offsets = declaration.indicatorOffsets();
    IntArrayList table = new IntArrayList();
    for (int v = 0; v < offsets.length - 1; v++) {
      if (declaration.target()[v]) {
        table.addAll(offsets[v], offsets[v + 1]);
      }
    }
    return new Call(kernel, table.toArray(), 0, table.size(), program.firstDerivative(), 0, 0);
  }

  private PassWriter.Context context(
      SlotType type, @Nullable Unroller unroller, InstructionOrder listed, InstructionOrder order) {
    Set<Instruction> joined = Collections.newSetFromMap(new IdentityHashMap<>());
    if (order.upward() != listed.upward()) {
      joined.addAll(order.all());
      listed.all().forEach(joined::remove);
    }
    return new PassWriter.Context(
        type, limits, new KernelList(0), unroller, leastTailored(listed.all(), type), joined);
  }

  /** The size from which tables get their own kernels, so that the largest use up the limit. */
  private long leastTailored(List<Instruction> all, SlotType type) {
    boolean scalar = type == SlotType.SCALAR;
    int most = (int) (limits.tailoredKernels() * (scalar ? 1 : VECTOR_SHARE));
    if (most == 0) {
      return Long.MAX_VALUE;
    }
    // A vector kernel must save more than a shared one, which other tables keep warm.
    long least = scalar ? 0 : 4L * limits.callOperations();
    List<Contraction> tables = new ArrayList<>();
    for (Instruction instruction : all) {
      if (instruction instanceof Contraction table
          && table.operations() >= least
          && Fold.of(table) == Fold.SUM) {
        tables.add(table);
      }
    }
    tables.sort((a, b) -> Long.compare(b.operations(), a.operations()));
    Set<String> distinct = new HashSet<>();
    for (Contraction table : tables) {
      distinct.add(
          new TileKernel(type, table.constantLeft(), new Tiling(table, type).tile()).key());
      if (distinct.size() > most) {
        return table.operations() + 1;
      }
    }
    return least;
  }
}
