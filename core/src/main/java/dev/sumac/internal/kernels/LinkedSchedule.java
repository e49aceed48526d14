package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;
import dev.sumac.runtime.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A schedule with its kernels loaded. Immutable. */
public final class LinkedSchedule {
  /** Other calls for the same passes, and the kernels that follow those of the first schedule. */
  public record Variant(Schedule schedule, List<Kernel> kernels) {}

  private final Call[] upward;
  private final Call[] downward;
  private final List<Call> warmUp;
  private final int[] starts;
  private final Kernel[] kernels;
  private final double[] constants;
  private final Supplier<Optional<Variant>> strips;

  /**
   * Links each call to the kernel with its number.
   *
   * @param strips the same passes with SIMD inside their tables, unless none gains by it
   */
  public LinkedSchedule(
      Schedule schedule,
      List<Kernel> kernels,
      double[] constants,
      Supplier<Optional<Variant>> strips) {
    upward = schedule.upward().toArray(new Call[0]);
    downward = schedule.downward().toArray(new Call[0]);
    warmUp = schedule.warmUp();
    starts = schedule.starts();
    this.kernels = kernels.toArray(new Kernel[0]);
    double[] more = schedule.constants();
    this.constants =
        more.length == 0 ? constants : Arrays.copyOf(constants, constants.length + more.length);
    System.arraycopy(more, 0, this.constants, constants.length, more.length);
    this.strips = strips;
  }

  public int lanes() {
    return kernels[0].lanes();
  }

  List<Call> warmUp() {
    return warmUp;
  }

  /** Loads the variant with strips, which needs the Vector API and has yet to be warmed up. */
  Optional<LinkedSchedule> withStrips() {
    return strips.get().map(this::link);
  }

  private LinkedSchedule link(Variant variant) {
    List<Kernel> all = new ArrayList<>(List.of(kernels));
    all.addAll(variant.kernels);
    Schedule other = variant.schedule;
    Schedule joined =
        new Schedule(
            join(upward, other.upward()),
            join(downward, other.downward()),
            other.warmUp(),
            other.starts(),
            other.constants());
    return new LinkedSchedule(joined, all, constants, Optional::empty);
  }

  private static List<Call> join(Call[] original, List<Call> variant) {
    List<Call> calls = new ArrayList<>();
    for (Call call : variant) {
      if (call.kernel() == Call.KEPT) {
        calls.addAll(Arrays.asList(original).subList(call.from(), call.to()));
      } else {
        calls.add(call);
      }
    }
    return calls;
  }

  public void upward(double[] values, int origin) {
    for (Call call : upward) {
      run(call, values, origin);
    }
  }

  public void downward(double[] values, int origin) {
    for (Call call : downward) {
      run(call, values, origin);
    }
  }

  /** The values of one block, in a schedule that has blocks. */
  public void upward(int block, double[] values) {
    for (int c = starts[2 * block]; c != starts[2 * block + 2]; c++) {
      run(upward[c], values, 0);
    }
  }

  /** The derivatives of one block, in a schedule that has blocks. */
  public void downward(int block, double[] values) {
    for (int c = starts[2 * block + 1]; c != starts[2 * block + 3]; c++) {
      run(downward[c], values, 0);
    }
  }

  void run(Call c, double[] values, int origin) {
    kernels[c.kernel()].run(
        c.table(), c.from(), c.to(), c.out(), c.left(), c.right(), constants, values, origin);
  }
}
