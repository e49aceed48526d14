package dev.sumac.benchmarks.peers;

/** The work that engines are compared on: evidence in, all marginals out. */
public interface Engine {
  /**
   * Answers one case.
   *
   * @param states the observed state of each variable, or -1
   * @param marginals receives each variable's marginal in turn; an engine may skip observed ones
   */
  void answer(int[] states, double[] marginals);
}
