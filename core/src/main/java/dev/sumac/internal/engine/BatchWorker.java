package dev.sumac.internal.engine;

import dev.sumac.core.Evaluator;
import dev.sumac.core.InvalidInputException;
import dev.sumac.internal.engine.Simd.Lanes;
import dev.sumac.internal.support.Pool;
import dev.sumac.internal.support.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One thread's part in a batch: it takes runs of rows until none is left. */
final class BatchWorker {
  /** Enough runs that threads finish together, and few enough that they rarely share a line. */
  private static final int RUNS_PER_THREAD = 16;

  private final Pool<CompiledEvaluator> evaluators;
  private final Simd simd;
  private final CaseColumns columns;
  private final BatchTask task;

  // Scratch space, borrowed when it is first needed.
  private @Nullable Lanes lanes;
  private @Nullable LaneEvaluator inLanes;
  private @Nullable CompiledEvaluator single;
  private int[] states = {};

  private BatchWorker(
      CaseColumns columns, BatchTask task, Pool<CompiledEvaluator> evaluators, Simd simd) {
    this.evaluators = evaluators;
    this.simd = simd;
    this.columns = columns;
    this.task = task;
  }

  static void run(
      CaseColumns columns,
      Supplier<BatchTask> tasks,
      Pool<CompiledEvaluator> evaluators,
      Simd simd,
      int threads) {
    if (threads < 1) {
      throw new InvalidInputException("the number of threads must be at least 1, not " + threads);
    }
    // Runs are whole vectors even before the lanes are ready, since that may be at any time.
    int rows = columns.cases().rows();
    int width = simd.mayHaveLanes() ? Simd.USUAL_MOST_LANES : 1;
    long groups = (rows + width - 1L) / width;
    int workers = (int) Math.min(threads, groups);
    if (workers > 0) {
      int run = width * (int) Math.max(1, groups / workers / RUNS_PER_THREAD);
      AtomicLong nextRow = new AtomicLong();
      Workers.run(
          workers,
          () -> new BatchWorker(columns, tasks.get(), evaluators, simd).work(nextRow, run));
    }
  }

  private void work(AtomicLong nextRow, int run) {
    int rows = columns.cases().rows();
    try {
      for (long row; (row = nextRow.getAndAdd(run)) < rows; ) {
        answer((int) row, (int) Math.min(rows, row + run));
      }
    } finally {
      if (inLanes != null && lanes != null) {
        lanes.evaluators().give(inLanes);
      }
      if (single != null) {
        evaluators.give(single);
      }
    }
  }

  private void answer(int from, int to) {
    for (int row = from; row < to; ) {
      lanes = lanes == null ? simd.readyLanes() : lanes;
      // A last row on its own is not worth a pass over all lanes.
      if (lanes == null || row == to - 1 || !task.canUseLanes()) {
        answerAlone(row++);
      } else {
        int count = Math.min(lanes.count(), to - row);
        answerInLanes(lanes, row, count);
        row += count;
      }
    }
  }

  private void answerInLanes(Lanes ready, int row, int count) {
    if (inLanes == null) {
      inLanes = ready.evaluators().take();
      inLanes.clear();
    }
    inLanes.enter(columns, row, count);
    for (long redo = task.inLanes(inLanes, row, count); redo != 0; redo &= redo - 1) {
      answerAlone(row + Long.numberOfTrailingZeros(redo));
    }
  }

  private void answerAlone(int row) {
    if (single == null) {
      single = evaluators.take();
      states = new int[single.model().network().variables().size()];
      Arrays.fill(states, Evaluator.UNOBSERVED);
    }
    for (int variable : columns.observed()) {
      states[variable] = columns.cases().get(row, variable);
    }
    task.alone(single, row, states);
  }
}
