package dev.sumac.benchmarks.harness;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Model;

/** One call of the batch path for the marginals of all the model's targets. */
public record BatchCall(Model model, Cases cases, Answers answers, int threads)
    implements Runnable {
  /** A call over this many rows of the workload. */
  public static BatchCall of(Model model, Workload workload, int rows, int threads) {
    return new BatchCall(
        model, workload.columns(rows), new Answers(model.targets(), rows), threads);
  }

  @Override
  public void run() {
    model.evaluate(cases, answers, threads);
  }

  /** Microseconds a case once warm. */
  public double warmMicros(double seconds) {
    model.batchLanes(); // waits until the vector kernels have taken over
    return Timing.warmMicros(this, seconds) / cases.rows();
  }
}
