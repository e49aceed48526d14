package dev.sumac.internal.batch;

import dev.sumac.internal.kernels.Microkernel;
import dev.sumac.internal.kernels.RowKernel;
import dev.sumac.internal.program.Axis.Side;
import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Contraction;
import dev.sumac.internal.schedule.Call;
import dev.sumac.internal.schedule.Schedule;
import dev.sumac.internal.schedule.Scheduler;
import dev.sumac.internal.walk.PlainStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Batches in explicit vectors. Each slot is a few vectors, and all slots share one array. */
final class LaneCode extends BatchCode {
  /** More would spread a program's slots over too much of the cache. */
  private static final int MOST = 32;

  private static final int MOST_VECTORS_IF_LARGE = 4;

  /** In many lanes, a product of tables with more cells than this does not fit in the cache. */
  private static final int LARGE_TABLE = 8_000;

  /** A multiply-add of rows gains about this many times what one of large tables loses. */
  private static final int GAIN_OF_ROWS = 5;

  private final Schedule upward;
  private final Schedule second;
  private final List<Microkernel> kernels = new ArrayList<>();
  private final int origin;

  LaneCode(BatchProgram program, int width, int lanes) {
    super(program, lanes);
    origin = Scheduler.position(0, lanes);
    Scheduler scheduler = new Scheduler(width, lanes, 0);
    upward = scheduler.schedule(program.constants(), List.of(program.upward()));
    List<Call> quotients = List.of(scheduler.inLanes(List.of(program.quotients()), true));
    second =
        new Schedule(program.constants(), List.of(scheduler.calls(program.second()), quotients));
    kernels.addAll(upward.kernels());
    kernels.addAll(second.kernels());
  }

  /**
   * The best number of cases for a slot. More vectors share the cost of looking up a row's
   * operands, but drive large tables out of the cache.
   */
  static int count(BatchProgram program, int width, boolean small) {
    long gain = 0;
    for (Instruction instruction :
        Instruction.joined(List.of(program.upward(), program.second()))) {
      if (!(instruction instanceof Contraction table)) {
        gain += GAIN_OF_ROWS * instruction.operations();
      } else if (Arrays.stream(Side.values()).mapToLong(table::cells).sum() > LARGE_TABLE) {
        gain -= table.operations();
      }
    }
    int vectors = small ? RowKernel.MOST_VECTORS : gain > 0 ? MOST_VECTORS_IF_LARGE : 1;
    return Math.min(MOST, vectors * width);
  }

  @Override
  public int leastCases() {
    return 2;
  }

  @Override
  public List<Microkernel> kernels() {
    return kernels;
  }

  @Override
  Sheet newSheet(@Nullable Sheet spare) {
    int length = (program.slots() + 1) * cases();
    double[] old = spare == null ? new double[0] : spare.array(0);
    Arrays.fill(old, 0);
    return new InLanes(old.length >= length ? old : new double[length]);
  }

  private final class InLanes extends Sheet {
    private final double[] values;
    private final PlainStore[] stores = new PlainStore[cases()];

    InLanes(double[] values) {
      super(LaneCode.this);
      this.values = values;
      Arrays.setAll(stores, i -> PlainStore.of(program.constants(), values, origin + i, cases()));
    }

    @Override
    double[] array(int slot) {
      return values;
    }

    @Override
    int offset(int slot) {
      return origin + slot * cases();
    }

    @Override
    public void upward(int count) {
      upward.run(values);
    }

    @Override
    public void second(int count) {
      second.run(values);
    }

    @Override
    public PlainStore store(int index) {
      return stores[index];
    }
  }
}
