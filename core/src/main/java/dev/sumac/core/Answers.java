package dev.sumac.core;

import java.util.List;

/**
 * Columns that {@link Model#evaluate} fills, a row per case. Reusable. The arrays returned are the
 * columns themselves, not copies.
 */
public final class Answers {
  private final List<Variable> targets;
  private final double[] log10Evidence;
  private final double[][][] marginals;

  /** Makes room for this many rows. With no targets, only the upward pass runs. */
  public Answers(List<Variable> targets, int rows) {
    this.targets = List.copyOf(targets);
    this.log10Evidence = new double[rows];
    this.marginals = new double[targets.size()][][];
    for (int t = 0; t < marginals.length; t++) {
      marginals[t] = new double[targets.get(t).size()][rows];
    }
  }

  /** The variables whose marginals are held. */
  public List<Variable> targets() {
    return targets;
  }

  /** Whether the case in this row has a probability above zero. */
  public boolean isPossible(int row) {
    return log10Evidence[row] > Double.NEGATIVE_INFINITY;
  }

  /** log10 Pr(e) by row; negative infinity for an impossible case. */
  public double[] log10Evidence() {
    return log10Evidence;
  }

  /**
   * Pr(state | e) by row, for the target at this position of {@link #targets()}. An impossible case
   * has 0 for every state.
   */
  public double[] marginal(int target, int state) {
    return marginals[target][state];
  }

  /**
   * Pr(variable = state | e) by row. An impossible case has 0 for every state.
   *
   * @throws InvalidInputException if the variable is not a target here, or has no such state
   */
  public double[] marginal(String variable, String state) {
    for (int t = 0; t < marginals.length; t++) {
      if (targets.get(t).name().equals(variable)) {
        return marginals[t][targets.get(t).stateIndex(state)];
      }
    }
    List<String> names = targets.stream().map(Variable::name).toList();
    throw new InvalidInputException(
        "the answers have no target '%s'; %s"
            .formatted(
                variable, names.isEmpty() ? "they have none" : Names.suggest(variable, names)));
  }
}
