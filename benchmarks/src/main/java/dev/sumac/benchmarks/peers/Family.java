package dev.sumac.benchmarks.peers;

/** A variable of a Bayesian network with its table, in a form that needs none of Sumac. */
public final class Family {
  final int size;
  final int[] scope;
  final double[] table;

  /**
   * Keeps the arrays without copying them.
   *
   * @param size the variable's number of states
   * @param scope the indices of its parents, then its own
   * @param table its distribution; the last variable of the scope varies fastest
   */
  public Family(int size, int[] scope, double[] table) {
    this.size = size;
    this.scope = scope;
    this.table = table;
  }
}
