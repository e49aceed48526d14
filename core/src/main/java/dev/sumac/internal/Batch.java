package dev.sumac.internal;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One call of {@link dev.sumac.core.Model#evaluate}: threads take runs of rows until none is left.
 */
final class Batch {
  /** Enough runs that threads finish together, and few enough that they rarely share a line. */
  private static final int RUNS_PER_THREAD = 16;

  private final CompiledModel model;
  private final @Nullable Lanes lanes;
  private final Cases cases;
  private final Answers answers;
  private final int[] columns;
  private final AtomicLong nextRow = new AtomicLong();

  Batch(CompiledModel model, @Nullable Lanes lanes, Cases cases, Answers answers) {
    this.model = model;
    this.lanes = lanes;
    this.cases = cases;
    this.answers = answers;
    checkAnswers();
    columns = checkedColumns();
  }

  void run(int threads) {
    if (threads < 1) {
      throw new InvalidInputException("the number of threads must be at least 1, not " + threads);
    }
    int width = lanes == null ? 1 : lanes.count();
    long groups = (cases.rows() + width - 1L) / width;
    int workers = (int) Math.min(threads, groups);
    if (workers > 0) {
      int run = width * (int) Math.max(1, groups / workers / RUNS_PER_THREAD);
      Workers.run(workers, () -> work(run));
    }
  }

  private void work(int run) {
    Rows rows = new Rows();
    try {
      for (long row; (row = nextRow.getAndAdd(run)) < cases.rows(); ) {
        rows.answer((int) row, (int) Math.min(cases.rows(), row + run));
      }
    } finally {
      rows.release();
    }
  }

  /** One thread's scratch space, each part borrowed when first needed. */
  private final class Rows {
    private @Nullable LaneEvaluator inLanes;
    private @Nullable CompiledEvaluator single;
    private int[] states = {};
    private double[] marginals = {};

    void answer(int from, int to) {
      int row = from;
      // A last row on its own is not worth a pass over all lanes.
      for (int count; lanes != null && to - row > 1; row += count) {
        if (inLanes == null) {
          inLanes = lanes.evaluators().take();
          inLanes.reset();
        }
        count = Math.min(lanes.count(), to - row);
        long redo = inLanes.evaluate(cases, columns, answers, row, count);
        for (; redo != 0; redo &= redo - 1) {
          answerAlone(row + Long.numberOfTrailingZeros(redo));
        }
      }
      for (; row < to; row++) {
        answerAlone(row);
      }
    }

    private void answerAlone(int row) {
      if (single == null) {
        single = model.evaluators.take();
        states = new int[model.network().variables().size()];
        Arrays.fill(states, Evaluator.UNOBSERVED);
        marginals = new double[model.network().stateCount()];
      }
      Evaluator evaluator = single;
      evaluator.setStates(states(row));
      answers.log10Evidence()[row] = evaluator.log10Evidence();
      if (answers.targets().isEmpty() || !evaluator.marginals(marginals)) {
        clearMarginals(answers, row);
        return;
      }
      for (int t = 0; t < answers.targets().size(); t++) {
        Variable target = answers.targets().get(t);
        int offset = model.network().stateOffset(target.index());
        for (int s = 0; s < target.size(); s++) {
          answers.marginal(t, s)[row] = marginals[offset + s];
        }
      }
    }

    private int[] states(int row) {

      for (int variable : columns) {
        states[variable] = cases.get(row, variable);
      }
      return states;
    }

    void release() {
      if (inLanes != null && lanes != null) {
        lanes.evaluators().give(inLanes);
      }
      if (single != null) {
        model.evaluators.give(single);
      }
    }
  }

  static void clearMarginals(Answers answers, int row) {
    for (int t = 0; t < answers.targets().size(); t++) {
      for (int s = 0; s < answers.targets().get(t).size(); s++) {
        answers.marginal(t, s)[row] = 0;
      }
    }
  }

  private void checkAnswers() {
    Network network = model.network();
    for (Variable target : answers.targets()) {
      if (target.index() >= network.variables().size()
          || !network.variable(target.index()).equals(target)) {
        throw new InvalidInputException("target '" + target + "' is of another network");
      }
      model.declaration.checkTarget(target.index());
    }
    if (answers.log10Evidence().length < cases.rows()) {
      throw new InvalidInputException(
          "there are %s cases but room for %s answers"
              .formatted(cases.rows(), answers.log10Evidence().length));
    }
  }

  /** The observable variables that have evidence; evidence on any other is refused. */
  private int[] checkedColumns() {
    if (!cases.network().variables().equals(model.network().variables())) {
      throw new InvalidInputException("the cases are of another network: " + cases.network());
    }
    boolean[] observable = model.declaration.observable();
    int[] found = new int[observable.length];
    int count = 0;
    for (int v = 0; v < observable.length; v++) {
      if (cases.hasColumn(v) && observable[v]) {
        found[count++] = v;
      } else if (cases.hasColumn(v)) {
        for (int row = 0; row < cases.rows(); row++) {
          model.declaration.checkState(v, cases.get(row, v));
        }
      }
    }
    return Arrays.copyOf(found, count);
  }
}
