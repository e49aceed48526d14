package dev.sumac.benchmarks.startup;

import dev.sumac.benchmarks.harness.BatchCall;
import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.codegen.Sumac;
import dev.sumac.core.Model;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How close to its warm speed a new model runs after a few seconds of use. */
@Command(name = "warm-up", description = "Time a case after a few seconds of use, beside warm.")
public final class WarmUp extends PerNetwork<WarmUp.Result> {
  private static final double SAMPLE_SECONDS = 0.25;

  record Result(String network, double earlyMicros, double warmMicros) {}

  @Option(names = "--use", description = "Seconds of use before the early timing.")
  private double use = 5;

  @Option(names = "--more", description = "Further seconds of use before the warm timing.")
  private double more = 5;

  @Option(names = "--batch", description = "Use the batch path, not one case a call.")
  private boolean batch;

  private WarmUp() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new WarmUp().execute(args);
  }

  @Override
  protected Result measure(String name) throws IOException {
    Workload workload = Workload.load(name);
    Model model = Sumac.compile(workload.network());
    int rows = batch ? workload.cases().size() : 1;
    Runnable task =
        batch ? BatchCall.of(model, workload, rows, 1) : workload.inTurn(Engines.generated(model));
    useFor(task, use);
    double early = Timing.meanMicros(task, SAMPLE_SECONDS);
    useFor(task, more);
    if (batch) {
      model.batchLanes(); // waits until the vector kernels have taken over
    }
    return new Result(name, early / rows, Timing.warmMicros(task, seconds) / rows);
  }

  private static void useFor(Runnable task, double seconds) {
    long start = System.nanoTime();
    while (Timing.secondsSince(start) < seconds) {
      task.run();
    }
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println("Microseconds a case, " + (batch ? "in batches" : "one a call") + ":\n");
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("After " + MarkdownTable.figure(use) + " s", Result::earlyMicros)
            .number("Warm", Result::warmMicros)
            .ratio("Ratio", r -> r.earlyMicros() / r.warmMicros()));
  }
}
