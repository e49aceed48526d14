package dev.sumac.internal.kernels;

import dev.sumac.internal.program.Schedule;
import dev.sumac.internal.program.Schedule.Call;
import dev.sumac.runtime.Kernel;
import java.util.List;

/** A schedule with its kernels loaded. Immutable. */
public final class LinkedSchedule {
  private final Call[] upward;
  private final Call[] downward;
  private final List<Call> warmUp;
  private final int[] starts;
  private final Kernel[] kernels;

  /** Links each call to the kernel with its number. */
  public LinkedSchedule(Schedule schedule, List<Kernel> kernels) {
    upward = schedule.upward().toArray(new Call[0]);
    downward = schedule.downward().toArray(new Call[0]);
    warmUp = schedule.warmUp();
    starts = schedule.starts();
    this.kernels = kernels.toArray(new Kernel[0]);
  }

  public int lanes() {
    return kernels[0].lanes();
  }

  public boolean hasBlocks() {
    return starts.length > 0;
  }

  List<Call> warmUp() {
    return warmUp;
  }

  public void upward(double[] constants, double[] values, int origin) {
    for (Call call : upward) {
      run(call, constants, values, origin);
    }
  }

  /** The values of one block, in a schedule that has blocks. */
  public void upward(int block, double[] constants, double[] values) {
    for (int c = starts[2 * block]; c != starts[2 * block + 2]; c++) {
      run(upward[c], constants, values, 0);
    }
  }

  /** The derivatives of one block, in a schedule that has blocks. */
  public void downward(int block, double[] constants, double[] values) {
    for (int c = starts[2 * block + 1]; c != starts[2 * block + 3]; c++) {
      run(downward[c], constants, values, 0);
    }
  }

  public void downward(double[] constants, double[] values, int origin) {
    for (Call call : downward) {
      run(call, constants, values, origin);
    }
  }

  public void run(Call c, double[] constants, double[] values, int origin) {
    kernels[c.kernel()].run(
        c.table(), c.from(), c.to(), c.out(), c.left(), c.right(), constants, values, origin);
  }
}
