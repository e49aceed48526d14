package dev.sumac.core;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A distribution in which each parent, and a leak, independently proposes a state of the child, and
 * the strongest proposal wins. The child's first state is the strongest and its last the weakest.
 * Its size is linear in the number of parents.
 */
public final class NoisyMax implements Factor {
  private final List<Variable> scope;
  private final double[][] effects;
  private final double[] leak;

  NoisyMax(List<Variable> scope, double[][] effects, double[] leak) {
    this.scope = List.copyOf(scope);
    this.effects = effects;
    this.leak = leak;
  }

  NoisyMax over(List<Variable> scope) {
    return new NoisyMax(scope, effects, leak);
  }

  @Override
  public List<Variable> scope() {
    return scope;
  }

  /**
   * What the parent at this position of the scope proposes: for each of its states in turn, a
   * distribution over the child's states.
   */
  public double[] effect(int parent) {
    return effects[parent].clone();
  }

  /** The distribution of the leak's proposal. */
  public double[] leak() {
    return leak.clone();
  }

  @Override
  public double valueAt(int[] states) {
    int state = states[scope.get(effects.length).index()];
    // Only sums and products: a difference of cumulative products would cancel small values.
    double exactly = leak[state];
    double weaker = weaker(leak, 0, state);
    for (int parent = 0; parent < effects.length; parent++) {
      int row = states[scope.get(parent).index()] * leak.length;
      double same = effects[parent][row + state];
      double below = weaker(effects[parent], row, state);
      exactly = exactly * (same + below) + weaker * same;
      weaker *= below;
    }
    return exactly;
  }

  private double weaker(double[] rows, int row, int state) {
    double sum = 0;
    for (int s = state + 1; s < leak.length; s++) {
      sum += rows[row + s];
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NoisyMax that
        && scope.equals(that.scope)
        && Arrays.deepEquals(effects, that.effects)
        && Arrays.equals(leak, that.leak);
  }

  @Override
  public int hashCode() {
    return 31 * scope.hashCode() + Arrays.deepHashCode(effects);
  }

  @Override
  public String toString() {
    return "NoisyMax" + scope;
  }
}
