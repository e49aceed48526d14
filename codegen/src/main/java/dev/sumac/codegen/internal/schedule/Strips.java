package dev.sumac.codegen.internal.schedule;

import dev.sumac.codegen.internal.emit.CopyKernel;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.program.Program;
import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/** Makes the variant of a scalar schedule in which the tables that gain by it run in strips. */
final class Strips {
  /** A table product, and where its calls are in a pass. */
  record Span(Contraction table, int from, int to) {}

  /** What the variant is made from: a scalar schedule's tables, and its number of kernels. */
  record Source(Schedule schedule, List<Span> upward, List<Span> downward, int kernels) {}

  /** A table so many times smaller than the largest is not worth another kernel to warm up. */
  private static final int SLIGHT = 200;

  private final Program program;
  private final int firstScratch;
  private final CodeLimits limits;
  private final KernelList kernels;
  private final DoubleArrayList constants = new DoubleArrayList();

  private Strips(Program program, int firstScratch, CodeLimits limits, int firstKernel) {
    this.program = program;
    this.firstScratch = firstScratch;
    this.limits = limits;
    kernels = new KernelList(firstKernel);
  }

  /** The variant, unless no table gains. */
  static Optional<Scheduler.Result> of(
      Source source, Program program, int firstScratch, CodeLimits limits) {
    Strips strips = new Strips(program, firstScratch, limits, source.kernels);
    Schedule scalar = source.schedule;
    int[] starts = scalar.starts().clone();
    List<Call> upward = strips.replace(source.upward, scalar.upward().size(), starts, 0);
    List<Call> downward = strips.replace(source.downward, scalar.downward().size(), starts, 1);
    Schedule schedule =
        new Schedule(upward, downward, strips.kernels.warmUp(), starts, strips.constants.toArray());
    return strips.kernels.sources().isEmpty()
        ? Optional.empty()
        : Optional.of(new Scheduler.Result(schedule, strips.kernels.sources(), Optional::empty));
  }

  /** The calls of one pass. Moves every second of the starts with them, from the first given. */
  private List<Call> replace(List<Span> spans, int length, int[] starts, int firstStart) {
    List<Call> calls = new ArrayList<>();
    long least = spans.stream().mapToLong(span -> span.table.operations()).max().orElse(0) / SLIGHT;
    int kept = 0;
    int growth = 0;
    int start = firstStart;
    for (Span span : spans) {
      Optional<StripPlan> plan =
          span.table.operations() < least
              ? Optional.empty()
              : StripPlan.of(span.table, program.scratchSlots(), limits);
      if (plan.isPresent()) {
        for (; start < starts.length && starts[start] <= span.from; start += 2) {
          starts[start] += growth;
        }
        calls.add(Call.keeping(kept, span.from));
        int before = calls.size();
        addCalls(plan.get(), calls);
        growth += calls.size() - before - (span.to - span.from);
        kept = span.to;
      }
    }
    for (; start < starts.length; start += 2) {
      starts[start] += growth;
    }
    calls.add(Call.keeping(kept, length));
    return calls;
  }

  private void addCalls(StripPlan plan, List<Call> calls) {
    Contraction table = plan.table();
    boolean packs = !plan.isContiguous(Side.LEFT);
    boolean unpacks = !plan.isContiguous(Side.OUT);
    List<Axis> leftAxes = plan.copied(Side.LEFT);
    List<Axis> outAxes = plan.copied(Side.OUT);
    UnaryOperator<Axis> inCopies =
        axis ->
            new Axis(
                axis.variable(),
                axis.size(),
                unpacks ? stride(outAxes, axis) : axis.out(),
                packs ? stride(leftAxes, axis) : axis.left(),
                axis.right());
    PatchTable patches = new PatchTable(plan.kernel(), table.span(), limits.callOperations());
    patches.useRounds(
        Axis.offsets(table.summed().stream().map(inCopies).toList(), Side.LEFT, Side.RIGHT));
    plan.panel().with(inCopies).addTo(patches, plan.starts());
    List<Call> ofPanel = patches.calls(kernels);

    int[] leftCells = packs ? Axis.offsets(leftAxes, Side.LEFT) : new int[0];
    int[] outCells = unpacks ? Axis.offsets(outAxes, Side.OUT) : new int[0];
    int results = firstScratch + (int) plan.packedSlots();
    int[] corners = Axis.offsets(plan.panel().outer(), Side.values());
    for (int c = 0, left = 0; c < corners.length; c += 3) {
      if (c == 0 || corners[c + 1] != corners[c - 2]) {
        left = table.left() + corners[c + 1];
        left = packs ? pack(table.constantLeft(), left, leftCells, calls) : left;
      }
      int out = table.out() + corners[c];
      Panel.addCalls(ofPanel, unpacks ? results : out, left, table.right() + corners[c + 2], calls);
      if (unpacks) {
        calls.add(copy(false, outCells, results, out));
      }
    }
  }

  /** Copies a panel of the left operand, and returns where the copy begins. */
  private int pack(boolean constant, int corner, int[] cells, List<Call> calls) {
    if (!constant) {
      calls.add(copy(true, cells, firstScratch, corner));
      return firstScratch;
    }
    for (int cell : cells) {
      constants.add(program.constants()[corner + cell]);
    }
    return program.constants().length + constants.size() - cells.length;
  }

  private Call copy(boolean packs, int[] cells, int packed, int corner) {
    return new Call(
        kernels.number(new CopyKernel(packs)), cells, 0, cells.length, packed, corner, 0);
  }

  /** The stride of an axis in a table with just these axes; 0 if it is not among them. */
  private static int stride(List<Axis> layout, Axis axis) {
    int at = layout.indexOf(axis);
    return at < 0 ? 0 : (int) Axis.count(layout.subList(at + 1, layout.size()));
  }
}
