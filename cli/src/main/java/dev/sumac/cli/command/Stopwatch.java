package dev.sumac.cli.command;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** Times a model on some cases: evidence in, and the marginals of all its targets out. */
final class Stopwatch {
  /** The time is cut into rounds. The first warm up, and the median of the rest is the result. */
  private static final int ROUNDS = 12;

  private static final int WARM_UP_ROUNDS = 7;
  private static final int MOST_BATCH_ROWS = 256;

  /** Reading the clock costs as much as a small circuit does, so calls are timed in runs. */
  private static final long SHORTEST_RUN_NANOS = 100_000;

  private final Model model;
  private final Evaluator evaluator;
  private final List<int[]> cases;
  private final long roundNanos;
  private int next;

  Stopwatch(Model model, List<int[]> cases, Duration time) {
    this.model = model;
    this.evaluator = model.newEvaluator();
    this.cases = cases;
    this.roundNanos = time.toNanos() / ROUNDS;
  }

  double singleMicros() {
    double[] marginals = new double[model.network().stateCount()];
    return microsPerCall(
        () -> {
          evaluator.setStates(nextCase());
          if (model.targets().isEmpty()) {
            evaluator.log10Evidence();
          } else {
            evaluator.marginals(marginals);
          }
        });
  }

  /** The batch is made small enough for a round, judged by the time of a single case. */
  double batchMicros(double singleMicros) {
    int lanes = model.batchLanes();
    double affordable = Math.min(MOST_BATCH_ROWS, (double) roundNanos / 1e3 / singleMicros);
    int rows = lanes * Math.max(1, (int) (affordable / lanes));
    Cases[] batches = new Cases[(cases.size() + rows - 1) / rows];
    Arrays.setAll(batches, b -> nextBatch(rows));
    Answers answers = new Answers(model.targets(), rows);
    next = 0;
    return microsPerCall(() -> model.evaluate(batches[advance(batches.length)], answers, 1)) / rows;
  }

  private Cases nextBatch(int rows) {
    Cases batch = new Cases(model.network(), rows);
    for (int row = 0; row < rows; row++) {
      int[] states = nextCase();
      for (int variable = 0; variable < states.length; variable++) {
        batch.set(row, variable, states[variable]);
      }
    }
    return batch;
  }

  private int[] nextCase() {
    return cases.get(advance(cases.size()));
  }

  private int advance(int count) {
    next = next + 1 < count ? next + 1 : 0;
    return next;
  }

  private double microsPerCall(Runnable call) {
    double[] micros = new double[ROUNDS];
    Arrays.setAll(micros, round -> timeRound(call));
    Arrays.sort(micros, WARM_UP_ROUNDS, ROUNDS);
    return micros[(WARM_UP_ROUNDS + ROUNDS) / 2];
  }

  private double timeRound(Runnable call) {
    long start = System.nanoTime();
    long calls = 0;
    long elapsed = 0;
    for (long run = 1; calls == 0 || elapsed < roundNanos; ) {
      for (long i = 0; i < run; i++) {
        call.run();
      }
      calls += run;
      long before = elapsed;
      elapsed = System.nanoTime() - start;
      run = elapsed - before < SHORTEST_RUN_NANOS ? 2 * run : run;
    }
    return (double) elapsed / 1e3 / (double) calls;
  }
}
