package dev.sumac.benchmarks.memory;

import com.sun.management.ThreadMXBean;
import dev.sumac.benchmarks.harness.Agreement;
import dev.sumac.benchmarks.harness.BatchCall;
import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Synthetic;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.codegen.Compilation;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Model;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** That each network compiles and runs in a limited heap, and what a warm query allocates. */
@Command(
    name = "memory",
    description = {
      "Compiles and runs each network in a heap of 2 GB (link and munin1: 8 GB), one case a call"
          + " and in a batch, and counts the bytes that a warm query allocates."
    })
public final class Memory extends PerNetwork<Memory.Result> {
  private static final List<String> WIDE = List.of("link", "munin1");

  /** The JIT now and then makes a few strings on the caller's thread, so the least round counts. */
  private static final int ROUNDS = 3;

  record Result(
      String network,
      double compileSeconds,
      double predictedBytes,
      double heldBytes,
      double heldWithBatchBytes,
      double queryMicros,
      double bytesPerQuery) {}

  private Memory() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new Memory().execute(args);
  }

  @Override
  protected List<String> allNetworks() {
    return Stream.concat(Workload.NETWORKS.stream(), WIDE.stream()).toList();
  }

  @Override
  protected List<String> jvmOptions(String network) {
    return List.of("-Xmx" + heapGigabytes(network) + "g");
  }

  private static int heapGigabytes(String network) {
    return WIDE.contains(network) ? 8 : 2;
  }

  @Override
  protected Result measure(String name) throws IOException {
    Workload workload = Workload.load(name);
    // The compiler's own classes are no part of what a model holds.
    Sumac.compile(Synthetic.chain(5, 1));
    long before = liveBytes();
    long start = System.nanoTime();
    Compiled compiled = Compiled.of(workload);
    double compileSeconds = Timing.secondsSince(start);

    Model model = compiled.model();
    Engine engine = Engines.generated(model);
    Runnable query = workload.inTurn(engine);
    double micros = Timing.warmMicros(query, seconds);
    double bytesPerQuery = allocation(query, (int) Math.max(2, seconds * 1e6 / micros));
    long held = liveBytes() - before;

    int rows = Math.min(model.batchLanes() + 1, workload.cases().size());
    Workload few = new Workload(workload.network(), workload.cases().subList(0, rows));
    BatchCall batch = BatchCall.of(model, few, rows, 1);
    batch.run();
    long heldWithBatch = liveBytes() - before;
    new Agreement(few, engine, 0).check("the batch path", batch.answers());
    return new Result(
        name, compileSeconds, compiled.predicted(), held, heldWithBatch, micros, bytesPerQuery);
  }

  /** What is kept of a compilation, so that its intermediate forms can be collected. */
  private record Compiled(Model model, double predicted) {
    static Compiled of(Workload workload) {
      Compilation compilation = Sumac.compilation(workload.network(), CompileOptions.defaults());
      return new Compiled(compilation.model(), compilation.statistics().memoryBytes());
    }
  }

  private static double allocation(Runnable task, int calls) {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long least = Long.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < calls; call++) {
        task.run();
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return (double) least / calls;
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Heap limit (GB)", r -> heapGigabytes(r.network()))
            .number("Compile (s)", Result::compileSeconds)
            .number("Predicted (MB)", r -> r.predictedBytes() / 1e6)
            .number("Held (MB)", r -> r.heldBytes() / 1e6)
            .number("With a batch (MB)", r -> r.heldWithBatchBytes() / 1e6)
            .number("Query (ms)", r -> r.queryMicros() / 1e3)
            .number("Bytes a query", Result::bytesPerQuery));
  }
}
