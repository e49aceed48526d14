package dev.sumac.internal.batch;

import dev.sumac.internal.program.Instruction;
import dev.sumac.internal.program.Instruction.Rows;

import java.util.ArrayList;
import java.util.Arrays;
import dev.sumac.internal.schedule.Call;
import java.util.List;
import dev.sumac.internal.kernels.Microkernel;
import org.jspecify.annotations.Nullable;
import dev.sumac.internal.walk.PlainStore;
import dev.sumac.internal.kernels.RowKernel;
import dev.sumac.internal.schedule.Schedule;
import dev.sumac.internal.schedule.Scheduler;

/** Batches in explicit vectors. Each slot is a few vectors, and all slots share one array. */
final class Lanes extends BatchCode {
  /** More would spread a program's slots over too much of the cache. */
  private static final int MOST = Integer.getInteger("lanes", 32);

  /** Rows take most of the time once tables have fewer than so many times their multiply-adds. */
  private static final int PRICE_OF_ROWS = 20;

  private final Schedule upward;
  private final Schedule second;
  private final List<Microkernel> kernels = new ArrayList<>();
  private final int origin;

  Lanes(BatchProgram program, int width, int lanes) {
    super(program, lanes);
    origin = Scheduler.position(0, lanes);
    Scheduler scheduler = new Scheduler(width, lanes, 0);
    upward = scheduler.schedule(program.constants(), List.of(program.upward()));
    List<Call> quotients = List.of(scheduler.inLanes(List.of(program.quotients()), true));
    second = new Schedule(program.constants(), List.of(scheduler.calls(program.second()), quotients));
    kernels.addAll(upward.kernels());
    kernels.addAll(second.kernels());
  }

  /**
   * The best number of cases for a slot. More vectors share the cost of looking up a row's operands.
   * Tables gain nothing by them, and only leave the cache.
   */
  static int count(BatchProgram program, int width) {
    long inRows = 0;
    for (Instruction instruction : Instruction.joined(List.of(program.upward(), program.second()))) {
      inRows += instruction instanceof Rows ? instruction.operations() : 0;
    }
    int most = PRICE_OF_ROWS * inRows >= program.operations() ? MOST : width;
    most = Integer.getInteger("ll", most);
    return Math.min(most, RowKernel.MOST_VECTORS * width);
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

  @Override
  public String toString() {
    return "upward\n" + upward + "second\n" + second;
  }

  private final class InLanes extends Sheet {
    private final double[] values;
    private final PlainStore[] stores = new PlainStore[cases()];

    InLanes(double[] values) {
      super(Lanes.this);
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
