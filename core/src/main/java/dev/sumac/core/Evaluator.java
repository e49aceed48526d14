package dev.sumac.core;

/**
 * Answers queries on a {@link Model} for its current evidence e. It holds the scratch arrays, so it
 * belongs to one thread at a time. Variables and states are indices, arrays are the caller's, and
 * once warm only {@link #setEvidence} allocates. The upward and the downward pass each run when an
 * answer first needs them, and not again until the evidence changes. When only a finding or two
 * have changed, a large circuit redoes just the part that the answer needs.
 *
 * <p>Evidence on a variable that is not observable, or a question about one that is not a target,
 * throws {@link InvalidInputException}. In a Markov network Pr(e) stands for the partition function
 * under e. Only Sumac implements this interface; methods may be added.
 */
public interface Evaluator {
  /** Stands for "no state" in an array of states. */
  int UNOBSERVED = -1;

  /** The model that this evaluator runs. */
  Model model();

  /** Replaces all evidence. The model's {@link Model#given() given} findings always hold. */
  void setEvidence(Evidence evidence);

  /** Replaces all evidence by a state index, or {@link #UNOBSERVED}, for each variable. */
  void setStates(int[] states);

  /** Replaces the evidence on one variable by a state, or by nothing for {@link #UNOBSERVED}. */
  void observe(int variable, int state);

  /** Replaces the evidence on one variable by a finite, non-negative weight per state. */
  void setLikelihood(int variable, double[] weights);

  /** log10 Pr(e), from the upward pass alone. Negative infinity only if e is impossible. */
  double log10Evidence();

  /**
   * Writes Pr(x | e) for each state x of each target, at {@link Network#stateOffset} + x. Other
   * entries are left alone.
   *
   * @return false, with nothing written, if e is impossible
   */
  boolean marginals(double[] out);

  /**
   * Writes Pr(x | e) for each state x of one variable, from index 0.
   *
   * @return false, with nothing written, if e is impossible
   */
  boolean marginal(int variable, double[] out);

  /**
   * Writes Pr(x | e without the evidence on this variable) for each state x, from index 0.
   *
   * @return false, with nothing written, if that remaining evidence is impossible
   */
  boolean retraction(int variable, double[] out);

  /**
   * Writes the derivatives of Pr(e) by the indicators of these variables, at {@link
   * Network#stateOffset} + x. The derivative for state x of X is Pr(x, e without X), and it is
   * defined for impossible e too. An entry under 1e-20 of the largest may lose digits or be rounded
   * to zero; to tell such a value from zero, observe x and ask {@link #log10Evidence}.
   *
   * @return log10 of the common scale: a derivative is its entry times 10 to this power
   */
  double derivatives(int[] variables, double[] out);

  /**
   * Writes the derivative of Pr(e) by every table entry, zeros included, each at its {@link
   * Network#entryOffset position}. All other entries are held fixed, so rows are not renormalised.
   * It takes one pair of passes, and is defined for impossible e too. The model must {@link
   * Model#hasGradient have the gradient}.
   *
   * @param log10Unit each derivative is divided by 10 to this power: 0 gives the derivatives
   *     themselves, and {@link #log10Evidence} those of ln Pr(e), however small Pr(e) is. A result
   *     beyond the range of a double is infinite; one under 1e-20 of Pr(e) may lose digits
   */
  default void gradient(double log10Unit, double[] out) {
    throw new InvalidInputException("the model was compiled without the gradient");
  }

  /**
   * Takes the maximum instead of the sum over these variables, each of which must be observable or
   * a target, and writes a state for each to {@code states[variable]}. The result is never below
   * the greatest Pr(s, e) over their joint states s, rounding aside. It equals it, and the states
   * written reach it, when the circuit sums before it maximises: always for all the variables of a
   * network without {@link NoisyMax} factors, and for the variables that a model's order was
   * constrained for. Between calls with the same variables, only what the changed evidence touches
   * is computed again.
   *
   * @return log10 of the bound; negative infinity, with nothing written, only if e is impossible
   */
  double maximize(int[] variables, int[] states);

  /** The result of {@link #maximize(int[], int[])}, without the time to find the states. */
  default double maximize(int[] variables) {
    return maximize(variables, new int[model().network().variables().size()]);
  }
}
