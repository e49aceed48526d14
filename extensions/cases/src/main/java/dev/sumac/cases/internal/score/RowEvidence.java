package dev.sumac.cases.internal.score;

import dev.sumac.cases.internal.value.Finding;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Evidence;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The evidence of one row, in the form that each part of the engine takes.
 *
 * @param findings one for each of the variables
 * @param common what holds in every row, beyond what the model has compiled in, if anything does
 */
record RowEvidence(List<Variable> variables, Finding[] findings, @Nullable Evidence common) {
  /** Whether it is only the states in the row's own cells, which is the fast form. */
  boolean isPlain() {
    for (Finding finding : findings) {
      if (finding.weights() != null) {
        return false;
      }
    }
    return common == null;
  }

  /** Sets a row of the cases to its states. */
  void writeTo(Cases cases, int row) {
    for (int c = 0; c < findings.length; c++) {
      cases.set(row, variables.get(c).index(), findings[c].state());
    }
  }

  void setOn(Evaluator evaluator, int variableCount) {
    if (isPlain()) {
      evaluator.setStates(states(variableCount));
    } else {
      evaluator.setEvidence(named());
    }
  }

  MapResult solveWith(MapSolver solver, int variableCount) {
    return isPlain() ? solver.solve(states(variableCount)) : solver.solve(named());
  }

  Evidence named() {
    List<Evidence> parts = new ArrayList<>(common == null ? List.of() : List.of(common));
    for (int c = 0; c < findings.length; c++) {
      parts.add(findings[c].toEvidence(variables.get(c)));
    }
    return Evidence.join(parts);
  }

  private int[] states(int variableCount) {
    int[] states = new int[variableCount];
    Arrays.fill(states, Evaluator.UNOBSERVED);
    for (int c = 0; c < findings.length; c++) {
      states[variables.get(c).index()] = findings[c].state();
    }
    return states;
  }
}
