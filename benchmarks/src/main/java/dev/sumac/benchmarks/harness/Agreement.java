package dev.sumac.benchmarks.harness;

import dev.sumac.benchmarks.peers.Engine;
import dev.sumac.core.Answers;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Holds engines to the marginals of a reference engine, since a wrong answer has no speed. */
public final class Agreement {
  private static final double TOLERANCE = 1e-9;
  private static final int LEAST_CASES = 2;

  /** Coprime with the number of cases, so that a few checks already touch different lanes. */
  private static final int STRIDE = 101;

  private final Workload workload;
  private final List<Variable> targets;
  private final Engine reference;
  private final Map<Integer, double[]> expected = new HashMap<>();
  private final double seconds;

  /** Each check covers as many cases as fit in this many seconds, and at least two. */
  public Agreement(Workload workload, Engine reference, double seconds) {
    this(workload, workload.network().variables(), reference, seconds);
  }

  private Agreement(Workload workload, List<Variable> targets, Engine reference, double seconds) {
    this.workload = workload;
    this.targets = targets;
    this.reference = reference;
    this.seconds = seconds;
  }

  /** The same check, of these variables' marginals alone. */
  public Agreement on(List<Variable> some) {
    return new Agreement(workload, some, reference, seconds);
  }

  private interface Marginals {
    double[] of(int row);
  }

  /** Throws if the engine differs. */
  public void check(String name, Engine engine) {
    checkRows(name, row -> answer(engine, row));
  }

  /** Throws if the answers differ. Their last rows must be the workload's cases. */
  public void check(String name, Answers answers) {
    Network network = workload.network();
    int first = answers.log10Evidence().length - workload.cases().size();
    checkRows(
        name,
        row -> {
          double[] marginals = new double[network.stateCount()];
          for (int t = 0; t < answers.targets().size(); t++) {
            Variable variable = answers.targets().get(t);
            for (int state = 0; state < variable.size(); state++) {
              marginals[network.stateOffset(variable.index()) + state] =
                  answers.marginal(t, state)[first + row];
            }
          }
          return marginals;
        });
  }

  private void checkRows(String name, Marginals actual) {
    long start = System.nanoTime();
    int rows = workload.cases().size();
    for (int i = 0; i < rows && (i < LEAST_CASES || Timing.secondsSince(start) < seconds); i++) {
      int row = i * STRIDE % rows;
      double[] right = expected.computeIfAbsent(row, r -> answer(reference, r));
      check(name, workload, targets, row, right, actual.of(row));
    }
  }

  /** Throws if the marginal of a variable that this case does not observe differs. */
  public static void check(
      String name, Workload workload, int row, double[] expected, double[] actual) {
    check(name, workload, workload.network().variables(), row, expected, actual);
  }

  private static void check(
      String name,
      Workload workload,
      List<Variable> targets,
      int row,
      double[] expected,
      double[] actual) {
    Network network = workload.network();
    for (Variable variable : targets) {
      if (workload.cases().get(row)[variable.index()] != Evaluator.UNOBSERVED) {
        continue;
      }
      for (int state = 0; state < variable.size(); state++) {
        int at = network.stateOffset(variable.index()) + state;
        if (!(Math.abs(expected[at] - actual[at]) <= TOLERANCE)) {
          throw new IllegalStateException(
              "answers differ in case %d: %s gives Pr(%s=%s) = %s, not %s"
                  .formatted(
                      row + 1,
                      name,
                      variable,
                      variable.states().get(state),
                      actual[at],
                      expected[at]));
        }
      }
    }
  }

  private double[] answer(Engine engine, int row) {
    double[] marginals = new double[workload.network().stateCount()];
    engine.answer(workload.cases().get(row), marginals);
    return marginals;
  }
}
