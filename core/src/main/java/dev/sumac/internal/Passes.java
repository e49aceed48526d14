package dev.sumac.internal;

import dev.sumac.internal.Schedule.Call;
import dev.sumac.runtime.Kernel;
import java.util.ArrayList;
import java.util.List;

/** A schedule with its kernels loaded. Immutable. */
public final class Passes {
  private final Call[] calls;
  private final Kernel[] kernels;
  private final int upwardCalls;

  /** Links each call to the kernel with its number. */
  public Passes(Schedule schedule, List<Kernel> numbered) {
    List<Call> all = new ArrayList<>(schedule.upward());
    all.addAll(schedule.downward());
    calls = all.toArray(new Call[0]);
    upwardCalls = schedule.upward().size();
    kernels = new Kernel[calls.length];
    for (int i = 0; i < calls.length; i++) {
      kernels[i] = numbered.get(calls[i].kernel());
    }
  }

  int lanes() {
    return kernels[0].lanes();
  }

  void upward(double[] constants, double[] values, int origin) {
    run(0, upwardCalls, constants, values, origin);
  }

  void downward(double[] constants, double[] values, int origin) {
    run(upwardCalls, calls.length, constants, values, origin);
  }

  private void run(int from, int to, double[] constants, double[] values, int origin) {
    for (int i = from; i < to; i++) {
      Call c = calls[i];
      kernels[i].run(
          c.table(), c.from(), c.to(), c.out(), c.left(), c.right(), constants, values, origin);
    }
  }
}
