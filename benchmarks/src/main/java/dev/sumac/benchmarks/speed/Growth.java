package dev.sumac.benchmarks.speed;

import dev.sumac.benchmarks.harness.Agreement;
import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.Machine;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Synthetic;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.codegen.Sumac;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How cost grows with the number of variables at a fixed width. */
@Command(
    name = "growth",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Time to compile and to query chains of growing length, in a warm JVM.")
public final class Growth implements Callable<Integer> {
  /** The same for every length, and few enough that Pr(e) stays in the range of a double. */
  private static final int FINDINGS = 100;

  private static final int COMPILATIONS = 3;

  private record Result(int length, double compileSeconds, double queryMicros) {}

  @Option(names = "--lengths", split = ",", description = "The numbers of variables.")
  private List<Integer> lengths = List.of(1_000, 10_000);

  @Option(names = "--seconds", description = "How long a warm timing must stay steady.")
  private double seconds = 2;

  private Growth() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Growth()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    // A cold compiler would inflate the first row and so flatter the growth.
    Network first = Synthetic.chain(lengths.get(0), 1);
    Timing.warmMicros(() -> Sumac.compile(first), seconds / 2);
    List<Result> results = lengths.stream().map(this::measure).toList();
    Result base = results.get(0);
    System.out.println(Machine.describe() + "\n");
    System.out.println(
        new MarkdownTable<>(results)
            .number("Variables", Result::length)
            .number("Compile (s)", Result::compileSeconds)
            .number("Growth", r -> r.compileSeconds() / base.compileSeconds())
            .number("Query (us)", Result::queryMicros)
            .number("Growth", r -> r.queryMicros() / base.queryMicros()));
    return 0;
  }

  private Result measure(int length) {
    Network network = Synthetic.chain(length, 1);
    double[] compileSeconds = new double[COMPILATIONS];
    for (int i = 0; i < compileSeconds.length; i++) {
      compileSeconds[i] = Timing.meanMicros(() -> Sumac.compile(network), 0) / 1e6;
    }
    Workload workload = Synthetic.sampled(network, FINDINGS);
    Model model = Sumac.compile(network);
    Engine engine = Engines.generated(model);
    new Agreement(workload, Engines.interpreter(network), 0.1).check("generated code", engine);
    double queryMicros = Timing.warmMicros(workload.inTurn(engine), seconds);
    return new Result(length, Processes.median(compileSeconds), queryMicros);
  }
}
