package dev.sumac.benchmarks.speed;

import dev.sumac.benchmarks.harness.MarkdownTable;
import dev.sumac.benchmarks.harness.PerNetwork;
import dev.sumac.benchmarks.harness.Timing;
import dev.sumac.benchmarks.harness.Workload;
import dev.sumac.codegen.Sumac;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Many threads on one model must get the very bits that one thread gets. */
@Command(
    name = "many-threads",
    description = "Queries one model from many threads, and compares every bit with one thread's.")
public final class ManyThreads extends PerNetwork<ManyThreads.Result> {
  record Result(String network, long queries, int evaluators, double seconds) {}

  @Option(names = "--threads", description = "The number of threads.")
  private int threads = 64;

  @Option(names = "--queries", description = "The number of queries of all threads together.")
  private int queries = 1_000_000;

  private final Set<Evaluator> lent = ConcurrentHashMap.newKeySet();

  private ManyThreads() {
    super(Result.class);
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    new ManyThreads().execute(args);
  }

  @Override
  protected List<String> allNetworks() {
    return List.of("alarm", "hailfinder");
  }

  @Override
  protected Result measure(String name) throws IOException, InterruptedException {
    Workload workload = Workload.load(name);
    Model model = Sumac.compile(workload.network());
    List<int[]> cases = workload.cases();
    List<double[]> expected = new ArrayList<>();
    cases.forEach(states -> expected.add(answer(model.newEvaluator(), states)));
    CyclicBarrier together = new CyclicBarrier(threads);
    Callable<Integer> caller =
        () -> {
          int first = together.await();
          int done = 0;
          for (int query = first; query < queries; query += threads, done++) {
            int row = (query / threads + first) % cases.size();
            double[] actual = model.withEvaluator(e -> answer(counted(e), cases.get(row)));
            if (!Arrays.equals(actual, expected.get(row))) {
              throw new IllegalStateException("the bits differ in case " + (row + 1));
            }
          }
          return done;
        };
    long start = System.nanoTime();
    long done = runOnEachThread(caller);
    return new Result(name, done, lent.size(), Timing.secondsSince(start));
  }

  private long runOnEachThread(Callable<Integer> caller) throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      long done = 0;
      for (Future<Integer> thread : pool.invokeAll(Collections.nCopies(threads, caller))) {
        done += thread.get();
      }
      return done;
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } finally {
      pool.shutdownNow();
    }
  }

  private Evaluator counted(Evaluator evaluator) {
    if (!lent.contains(evaluator)) {
      lent.add(evaluator);
    }
    return evaluator;
  }

  /** All marginals, then log10 Pr(e). */
  private static double[] answer(Evaluator evaluator, int[] states) {
    double[] answer = new double[evaluator.model().network().stateCount() + 1];
    evaluator.setStates(states);
    evaluator.marginals(answer);
    answer[answer.length - 1] = evaluator.log10Evidence();
    return answer;
  }

  @Override
  protected void report(List<Result> results) {
    System.out.println(threads + " threads; every answer had the bits of one thread's:\n");
    System.out.println(
        new MarkdownTable<>(results)
            .text("Network", Result::network)
            .number("Queries", Result::queries)
            .number("Evaluators used", Result::evaluators)
            .number("Queries a second", r -> r.queries() / r.seconds()));
  }
}
