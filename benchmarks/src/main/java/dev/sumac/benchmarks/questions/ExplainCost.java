package dev.sumac.benchmarks.questions;

import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Processes;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.core.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code explain} beside {@code query}, as whole commands on a network's first case. */
@Command(name = "explain-cost", description = "Wall time of `sumac explain` beside `sumac query`.")
public final class ExplainCost extends PerNetwork<ExplainCost.Result> {
  record Result(String network, int findings, double query, double explain) {}

  @Option(names = "--runs", description = "The time is the median of this many.")
  private int runs = 3;

  private ExplainCost() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new ExplainCost().execute(args);
  }

  @Override
  protected List<String> allNetworks() {
    return List.of("hepar2", "munin2");
  }

  @Override
  protected Result measure(String name) throws IOException, InterruptedException {
    Workload workload = Workload.load(name);
    List<String> query = new ArrayList<>(List.of("query", Workload.networkFile(name).toString()));
    workload.evidence(0).states().forEach((v, s) -> query.addAll(List.of("-e", v + "=" + s)));
    Variable target = QuestionSpeed.unobservedRoot(workload);
    List<String> explain = new ArrayList<>(query);
    explain.set(0, "explain");
    explain.addAll(List.of("--target", target + "=" + target.states().get(0), "--want", "0.5"));
    Processes.run(Processes.sumac(List.of("--version"))); // builds the program if it must
    double[] times =
        Processes.medianSeconds(runs, Processes.sumac(query), Processes.sumac(explain));
    return new Result(name, workload.evidence(0).states().size(), times[0], times[1]);
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Findings", Result::findings)
            .number("query (s)", Result::query)
            .number("explain (s)", Result::explain)
            .ratio("Ratio", r -> r.explain() / r.query()));
  }
}
