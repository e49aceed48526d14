package dev.sumac.benchmarks.questions;

import dev.sumac.benchmarks.harness.Engines;
import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.Table;
import dev.sumac.core.Variable;
import dev.sumac.question.Explanation;
import dev.sumac.question.Sampler;
import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;

/** The gradient, the ranking of tests and one more sample, beside passes of the ordinary model. */
@Command(name = "question-speed", description = "Time the gradient, tests and samples, once warm.")
public final class QuestionSpeed extends PerNetwork<QuestionSpeed.Result> {
  /** Times are in microseconds. */
  record Result(
      String network,
      int entries,
      double query,
      double gradient,
      double testsPerState,
      double upward,
      double sample) {}

  private QuestionSpeed() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new QuestionSpeed().execute(args);
  }

  /** Tests and samples allocate, and the first touch of each page of a growing heap is slow. */
  @Override
  protected List<String> jvmOptions(String network) {
    return List.of("-Xms1g", "-Xmx1g", "-Xmn64m", "-XX:+AlwaysPreTouch");
  }

  @Override
  protected Result measure(String name) throws IOException {
    Workload workload = Workload.load(name);
    Model model = Sumac.compile(workload.network());
    double query = Timing.warmMicros(workload.inTurn(Engines.generated(model)), seconds);
    double tests = testsPerState(workload, model);
    double upward = upward(workload, model);
    double sample = sample(workload, model);
    // Last, since the kernels of a second model keep the JIT from other code for a while.
    double gradient = gradient(workload);
    return new Result(
        name, workload.network().entryCount(), query, gradient, tests, upward, sample);
  }

  private double gradient(Workload workload) {
    Network network = workload.network();
    Evaluator evaluator =
        Sumac.compile(network, CompileOptions.defaults().gradient(true)).newEvaluator();
    double[] gradient = new double[network.entryCount()];
    double micros =
        time(
            workload.cases().size(),
            row -> {
              evaluator.setStates(workload.cases().get(row));
              evaluator.gradient(evaluator.log10Evidence(), gradient);
            });
    checkEachTableSumsToOne(network, gradient);
    return micros;
  }

  /** An entry times the derivative of ln Pr(e) by it is the posterior of its family's state. */
  private static void checkEachTableSumsToOne(Network network, double[] gradient) {
    for (int f = 0; f < network.factors().size(); f++) {
      double[] values = ((Table) network.factors().get(f)).values();
      double sum = 0;
      for (int cell = 0; cell < values.length; cell++) {
        sum += values[cell] * gradient[network.entryOffset(f) + cell];
      }
      if (!(Math.abs(sum - 1) < 1e-9)) {
        throw new IllegalStateException("the gradient is wrong for " + network.variable(f));
      }
    }
  }

  /** From evidence by name to the sorted list, for the first root that no case observes. */
  private double testsPerState(Workload workload, Model model) {
    Variable target = unobservedRoot(workload);
    List<Evidence> cases =
        IntStream.range(0, workload.cases().size()).mapToObj(workload::evidence).toList();
    IntConsumer rank =
        row -> Explanation.of(model, cases.get(row), target.name(), target.states().get(0)).tests();
    return time(cases.size(), rank) / target.size();
  }

  static Variable unobservedRoot(Workload workload) {
    List<String> observed = workload.observed();
    return workload
        .network()
        .variable(
            workload.roots().stream().filter(r -> !observed.contains(r)).findFirst().orElseThrow());
  }

  /** The same case each time, which leaves the least to do beside the pass itself. */
  private double upward(Workload workload, Model model) {
    Evaluator evaluator = model.newEvaluator();
    int[] states = workload.cases().get(0);
    return Timing.warmMicros(
        () -> {
          evaluator.setStates(states);
          evaluator.log10Evidence();
        },
        seconds);
  }

  private double sample(Workload workload, Model model) {
    Sampler sampler = Sampler.of(model, workload.evidence(0), 1);
    int[] states = Workload.nothingObserved(workload.network());
    return time(Integer.MAX_VALUE, number -> sampler.draw(number, states));
  }

  /** Microseconds a call of a task that goes round and round the numbers below a count. */
  private double time(int count, IntConsumer task) {
    int[] next = {0};
    return Timing.warmMicros(
        () -> {
          task.accept(next[0]);
          next[0] = next[0] + 1 == count ? 0 : next[0] + 1;
        },
        seconds);
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Entries", Result::entries)
            .number("Query (µs)", Result::query)
            .ratio("Gradient / query", r -> r.gradient() / r.query())
            .ratio("Tests / query, per state", r -> r.testsPerState() / r.query())
            .number("Sample (µs)", Result::sample)
            .ratio("Sample / upward pass", r -> r.sample() / r.upward()));
  }
}
