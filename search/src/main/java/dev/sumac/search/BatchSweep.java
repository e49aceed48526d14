package dev.sumac.search;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Sweep} of many cases in step: each joint state is scored for all of them in one batch.
 * It makes the choices that the sweep of one case does, from the same bits.
 */
final class BatchSweep {
  private final Model model;
  private final Space space;
  private final int threads;

  /** The cases, with the MAP variables in whatever states are being scored. */
  private final Cases scored;

  // By row.
  private final int[][] best;
  private final double[] bestValues;
  private final long[] evaluationsToBest;

  private BatchSweep(Model model, Space space, Cases cases, int threads) {
    this.model = model;
    this.space = space;
    this.threads = threads;
    scored = new Cases(cases.network(), cases.rows());
    for (Variable variable : cases.network().variables()) {
      int v = variable.index();
      for (int row = 0; cases.hasColumn(v) && row < cases.rows(); row++) {
        scored.set(row, v, cases.get(row, v));
      }
    }
    best = new int[cases.rows()][space.dimensions()];
    bestValues = new double[cases.rows()];
    Arrays.fill(bestValues, Double.NEGATIVE_INFINITY);
    evaluationsToBest = new long[cases.rows()];
  }

  /** The proved best state of each case. */
  static List<MapResult> run(Model model, Space space, Cases cases, int threads) {
    BatchSweep sweep = new BatchSweep(model, space, cases, threads);
    double[] evidence = sweep.log10Values();
    for (Variable variable : space.variables()) {
      for (int row = 0; row < cases.rows(); row++) {
        if (cases.get(row, variable.index()) != Evaluator.UNOBSERVED) {
          throw Allowances.observedAndAsked(variable);
        }
      }
    }
    sweep.scoreAll();
    return sweep.results(evidence);
  }

  private void scoreAll() {
    int widest = space.widest();
    Answers answers = new Answers(List.of(space.variables().get(widest)), scored.rows());
    int[] states = new int[space.dimensions()];
    long evaluations = 0;
    do {
      evaluations++;
      states[widest] = Landscape.FREE;
      for (int row = 0; row < scored.rows(); row++) {
        fix(row, states);
      }
      model.evaluate(scored, answers, threads);
      for (int row = 0; row < scored.rows(); row++) {
        double sum = answers.log10Evidence()[row];
        boolean admitted = Rounding.exceeds(sum, bestValues[row]);
        for (int x = 0; admitted && x < space.size(widest); x++) {
          states[widest] = x;
          offer(row, states, sum + Math.log10(answers.marginal(0, x)[row]), evaluations);
        }
      }
    } while (space.advance(states, widest));
  }

  private void offer(int row, int[] states, double value, long evaluations) {
    if (Rounding.exceeds(value, bestValues[row])) {
      System.arraycopy(states, 0, best[row], 0, states.length);
      bestValues[row] = value;
      evaluationsToBest[row] = evaluations;
    }
  }

  /** Each value is that of an upward pass, so that none rests on the digits of a derivative. */
  private List<MapResult> results(double[] evidence) {
    for (int row = 0; row < best.length; row++) {
      fix(row, best[row]);
    }
    double[] values = log10Values();
    MapResult[] results = new MapResult[best.length];
    for (int row = 0; row < results.length; row++) {
      Scored state = new Scored(best[row], values[row]);
      Spent spent = new Spent(Sweep.cost(space), evaluationsToBest[row], 0);
      results[row] =
          evidence[row] == Double.NEGATIVE_INFINITY
              ? MapResult.impossible(space.variables())
              : MapResult.proved(space.variables(), state, evidence[row], spent);
    }
    return List.of(results);
  }

  private void fix(int row, int[] states) {
    for (int i = 0; i < states.length; i++) {
      scored.set(row, space.index(i), states[i]);
    }
  }

  private double[] log10Values() {
    Answers answers = new Answers(List.of(), scored.rows());
    model.evaluate(scored, answers, threads);
    return answers.log10Evidence();
  }
}
