package dev.sumac.search;

import dev.sumac.core.Variable;
import java.util.List;

/**
 * The joint states of the MAP variables. Throughout this package a variable is its position here,
 * and a joint state is a state index for each position.
 */
final class Space {
  private final List<Variable> variables;
  private final int[] sizes;
  private final long count;

  Space(List<Variable> variables) {
    this.variables = List.copyOf(variables);
    this.sizes = new int[variables.size()];
    long product = 1;
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = variables.get(i).size();
      product = product > Long.MAX_VALUE / sizes[i] ? Long.MAX_VALUE : product * sizes[i];
    }
    this.count = product;
  }

  List<Variable> variables() {
    return variables;
  }

  int dimensions() {
    return sizes.length;
  }

  /** The index in the network of the variable at a position. */
  int index(int variable) {
    return variables.get(variable).index();
  }

  int size(int variable) {
    return sizes[variable];
  }

  /** The number of joint states, or {@link Long#MAX_VALUE} if there are more. */
  long count() {
    return count;
  }

  /** The number of states of all the variables together. */
  long totalSize() {
    long total = 0;
    for (int size : sizes) {
      total += size;
    }
    return total;
  }

  /** A variable with the most states. There must be one. */
  int widest() {
    int widest = 0;
    for (int i = 1; i < sizes.length; i++) {
      if (sizes[i] > sizes[widest]) {
        widest = i;
      }
    }
    return widest;
  }

  /** The most states that one variable has. */
  int maxSize() {
    return sizes.length == 0 ? 1 : sizes[widest()];
  }

  /**
   * Steps to the next joint state, as an odometer does, leaving one variable alone (-1 for none).
   *
   * @return false when it has come round to all zeros
   */
  boolean advance(int[] states, int except) {
    for (int i = sizes.length - 1; i >= 0; i--) {
      if (i != except) {
        if (++states[i] < sizes[i]) {
          return true;
        }
        states[i] = 0;
      }
    }
    return false;
  }
}
