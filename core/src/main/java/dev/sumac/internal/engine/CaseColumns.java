package dev.sumac.internal.engine;

import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.internal.batch.Demand;
import dev.sumac.internal.program.Declaration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The input of one batch, checked against the model.
 *
 * @param observed the observable variables that have evidence in some case
 */
record CaseColumns(Cases cases, int[] observed) {
  static CaseColumns of(Declaration declaration, Cases cases) {
    Network network = declaration.network();
    if (!cases.network().variables().equals(network.variables())) {
      throw new InvalidInputException("the cases are of another network: " + cases.network());
    }
    boolean[] observable = declaration.observable();
    int[] found = new int[observable.length];
    int count = 0;
    for (int v = 0; v < observable.length; v++) {
      if (cases.hasColumn(v) && observable[v]) {
        found[count++] = v;
      } else if (cases.hasColumn(v)) {
        for (int row = 0; row < cases.rows(); row++) {
          declaration.checkState(v, cases.get(row, v));
        }
      }
    }
    return new CaseColumns(cases, Arrays.copyOf(found, count));
  }

  /** What it takes to answer these cases for some targets. */
  Demand demand(List<Variable> targets) {
    Demand demand = new Demand(new BitSet(), new BitSet(), new BitSet());
    for (Variable target : targets) {
      demand.targets().set(target.index());
    }
    for (int variable : observed) {
      demand.observed().set(variable);
      demand.known().set(variable, demand.targets().get(variable) && hasNoBlank(variable));
    }
    return demand;
  }

  private boolean hasNoBlank(int variable) {
    int row = 0;
    while (row < cases.rows() && cases.get(row, variable) != Evaluator.UNOBSERVED) {
      row++;
    }
    return row == cases.rows();
  }
}
