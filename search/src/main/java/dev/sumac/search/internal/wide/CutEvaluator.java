package dev.sumac.search.internal.wide;

import static dev.sumac.search.internal.table.LogFactor.ZERO;
import static java.util.Objects.requireNonNull;

import dev.sumac.core.Evaluator;
import dev.sumac.search.internal.table.LogFactor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Scores the candidates of one case on a {@link CutCircuit}. Values are natural logarithms. */
public final class CutEvaluator {
  private static final double LN_10 = Math.log(10);

  private final CutCircuit circuit;
  private final @Nullable Evaluator evaluator;
  private final int[] states;
  private final List<LogFactor> lookUps;
  private final List<List<LogFactor>> holders = new ArrayList<>();
  private final double[] retracted;

  /** Begins with each cut variable in its observed state, or else in its first. */
  CutEvaluator(CutCircuit circuit, @Nullable Evaluator evaluator, Case evidence) {
    this.circuit = circuit;
    this.evaluator = evaluator;
    states = new int[circuit.sizes.length];
    retracted = new double[Arrays.stream(circuit.sizes).max().orElse(0)];
    lookUps = new ArrayList<>(circuit.lookUps);
    for (int v = 0; v < evidence.states().length; v++) {
      holders.add(new ArrayList<>());
      double[] weights = evidence.likelihoods()[v];
      if (circuit.cut[v] || evidence.isObserved(v)) {
        set(v, evidence.isObserved(v) ? evidence.states()[v] : 0);
      }
      if (weights.length > 0 && circuit.cut[v]) {
        lookUps.add(LogFactor.of(new int[] {v}, weights));
      } else if (weights.length > 0) {
        requireNonNull(evaluator).setLikelihood(circuit.copies[v][0], weights);
      }
    }
    for (LogFactor table : lookUps) {
      for (int v : table.scope()) {
        holders.get(v).add(table);
      }
    }
  }

  /** Gives a variable a state. */
  public void set(int variable, int state) {
    states[variable] = state;
    for (int copy : circuit.copies[variable]) {
      requireNonNull(evaluator).observe(copy, state);
    }
  }

  /** The state that a cut variable has. */
  public int state(int variable) {
    return states[variable];
  }

  /** The exact value of the present states. */
  public double value() {
    // Thousands of terms are added, so what each addition rounds away is kept.
    double sum = evaluator == null ? 0 : evaluator.log10Evidence() * LN_10;
    double lost = 0;
    for (LogFactor table : lookUps) {
      double term = table.at(states, circuit.sizes);
      double next = sum + term;
      if (next == ZERO) {
        return ZERO;
      }
      lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
      sum = next;
    }
    return sum + lost;
  }

  /** About what {@link #value} costs on a meter. */
  public long work() {
    return 3 * circuit.operations() + 15L * lookUps.size();
  }

  /**
   * Writes how the value would change with each state of a variable, where it is not zero now. The
   * circuit's derivatives tell what a change of one copy does, and these effects are multiplied. So
   * it is an estimate for a variable that has several copies.
   */
  public void changes(int variable, double[] changes) {
    Arrays.fill(changes, 0);
    for (LogFactor table : holders.get(variable)) {
      table.addRow(variable, states, circuit.sizes, changes);
    }
    for (int copy : circuit.copies[variable]) {
      requireNonNull(evaluator).retraction(copy, retracted);
      for (int x = 0; x < changes.length; x++) {
        changes[x] += Math.log(retracted[x]);
      }
    }
    double own = changes[states[variable]];
    for (int x = 0; x < changes.length; x++) {
      changes[x] = x == states[variable] ? 0 : own == ZERO ? ZERO : changes[x] - own;
    }
  }

  /** Whether {@link #changes} needs no derivative for a variable, and so is exact. */
  public boolean isLookedUp(int variable) {
    return circuit.copies[variable].length == 0;
  }
}
