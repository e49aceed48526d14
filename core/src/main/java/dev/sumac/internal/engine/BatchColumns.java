package dev.sumac.internal.engine;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.internal.passes.LinkedProgram;
import dev.sumac.internal.program.Declaration;
import java.util.Arrays;

/** The input and output of one batch, checked against the model and laid out for its loops. */
final class BatchColumns {
  final Cases cases;

  /** The observable variables that have evidence in some case. */
  final int[] observed;

  final double[] log10Evidence;

  /** A column for each state of each target; and that state's indicator, and its offset. */
  final double[][] marginals;

  final int[] indicators;
  final int[] offsets;

  BatchColumns(LinkedProgram linked, Cases cases, Answers answers) {
    this.cases = cases;
    observed = observed(linked.declaration(), cases);
    log10Evidence = answers.log10Evidence();
    if (log10Evidence.length < cases.rows()) {
      throw new InvalidInputException(
          "there are " + cases.rows() + " cases but room for " + log10Evidence.length + " answers");
    }
    int count = 0;
    for (Variable target : answers.targets()) {
      checkTarget(linked.declaration(), target);
      count += target.size();
    }
    marginals = new double[count][];
    indicators = new int[count];
    offsets = new int[count];
    for (int t = 0, c = 0; c < count; t++) {
      Variable target = answers.targets().get(t);
      for (int s = 0; s < target.size(); s++, c++) {
        marginals[c] = answers.marginal(t, s);
        indicators[c] = linked.program().blocks().first(target.index()) + s;
        offsets[c] = linked.declaration().network().stateOffset(target.index()) + s;
      }
    }
  }

  void clearMarginals(int row) {
    for (double[] column : marginals) {
      column[row] = 0;
    }
  }

  private static void checkTarget(Declaration declaration, Variable target) {
    Network network = declaration.network();
    if (target.index() >= network.variables().size()
        || !network.variable(target.index()).equals(target)) {
      throw new InvalidInputException("target '" + target + "' is of another network");
    }
    declaration.checkTarget(target.index());
  }

  private static int[] observed(Declaration declaration, Cases cases) {
    if (!cases.network().variables().equals(declaration.network().variables())) {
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
    return Arrays.copyOf(found, count);
  }
}
