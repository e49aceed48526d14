package dev.sumac.search;

import dev.sumac.core.Evaluator;

/** The value of each joint state s of the MAP variables under fixed evidence e, from a circuit. */
interface Landscape {
  /** Stands for a variable that has no state yet. */
  int FREE = Evaluator.UNOBSERVED;

  /** A score below this share of the largest may have lost its digits. */
  double UNRELIABLE = 1e-20;

  Space space();

  /** Fixes a variable to a state. */
  void set(int variable, int state);

  default void setAll(int[] states) {
    for (int i = 0; i < states.length; i++) {
      set(i, states[i]);
    }
  }

  /** log10 Pr(the fixed states, e), exactly. */
  double value();

  /** Fixes all variables, and returns log10 Pr(states, e). */
  default double valueOf(int[] states) {
    setAll(states);
    return value();
  }

  /**
   * With all variables fixed, computes every {@link #score} in one evaluation.
   *
   * @return log10 of the scale of the scores
   */
  double scoreNeighbours();

  /** Pr(s, e), scaled, where s is the state last scored with this one change. */
  double score(int variable, int state);

  /** Whether the scores for changes of this variable are exact, and not just a guide. */
  boolean scoresExactly(int variable);
}
