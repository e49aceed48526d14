package dev.sumac.core;

import java.util.List;

/**
 * A non-negative function of some variables. Immutable. In a Bayesian network it is the
 * distribution of the last variable of its scope given the others.
 */
public sealed interface Factor permits Table, NoisyMax {
  /** The variables; in a Bayesian network the parents, then the child. */
  List<Variable> scope();

  /** The value at a joint state of the whole network, given as a state index per variable index. */
  double valueAt(int[] states);
}
