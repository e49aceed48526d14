package dev.sumac.compiler.internal.build;

import static dev.sumac.compiler.internal.circuit.Circuit.ONE;
import static dev.sumac.compiler.internal.circuit.Circuit.ZERO;

import dev.sumac.compiler.internal.circuit.Circuit;
import dev.sumac.internal.program.Axis;
import java.util.Arrays;
import java.util.List;

/**
 * Builds the scalar nodes of one step, a sum at a time. Zeros are dropped, constants are folded,
 * and equal sums become one node.
 *
 * <p>Folding and sharing cannot confuse a later maximum. Only a variable with indicators can be
 * maximized, and each product then holds one of them, so it is never constant and equals no product
 * of another state.
 */
final class ScalarStep {
  /** Constants fold only within this range; beyond it the out-of-range path must see them. */
  private static final double FOLD_LIMIT = 1e100;

  private final Constants constants;
  private final int first;
  private int[] starts = new int[16];
  private int[] left = new int[16];
  private int[] right = new int[16];
  private int[] labels = new int[16];
  private int nodes;
  private int terms;

  /** Open addressing: a sum's hash in the high half, and its node's position plus 1 in the low. */
  private long[] index = new long[32];

  ScalarStep(Constants constants, int first) {
    this.constants = constants;
    this.first = first;
  }

  int nodes() {
    return nodes;
  }

  int terms() {
    return terms;
  }

  /** Adds a product to the sum in hand. */
  void add(int a, int b, int label) {
    if (a == ZERO || b == ZERO) {
      return;
    }
    if (terms == left.length) {
      left = Arrays.copyOf(left, 2 * terms);
      right = Arrays.copyOf(right, 2 * terms);
      labels = Arrays.copyOf(labels, 2 * terms);
    }
    left[terms] = b < 0 ? b : a;
    right[terms] = b < 0 ? a : b;
    labels[terms++] = label;
  }

  /** Adds all the products of a node of another step. */
  void addSumOf(Circuit.Scalars step, int node) {
    for (int t = step.starts()[node - step.first()];
        t < step.starts()[node - step.first() + 1];
        t++) {
      add(step.left()[t], step.right()[t], step.labels()[t]);
    }
  }

  /** Ends the sum in hand, and returns the simplest operand that has its value. */
  int finish() {
    int start = starts[nodes];
    if (terms == start) {
      return ZERO;
    }
    int simpler = terms == start + 1 && left[start] == ONE ? right[start] : fold(start);
    if (simpler != ZERO) {
      terms = start;
      return simpler;
    }
    int hash = 0;
    for (int t = start; t < terms; t++) {
      hash = ((hash + left[t]) * 0x9E3779B1 + right[t]) * 0x85EBCA6B;
      hash ^= hash >>> 15;
    }
    int slot = hash & (index.length - 1);
    for (; index[slot] != 0; slot = (slot + 1) & (index.length - 1)) {
      int node = (int) index[slot] - 1;
      if ((int) (index[slot] >> 32) == hash && equalsSumInHand(node)) {
        terms = start;
        return first + node;
      }
    }
    index[slot] = (long) hash << 32 | (nodes + 1);
    if (2 * nodes > index.length) {
      growIndex();
    }
    return finishAsNode();
  }

  /** Ends the sum in hand as a node of its own, whatever it is. */
  int finishAsNode() {
    if (nodes + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[++nodes] = terms;
    return first + nodes - 1;
  }

  Circuit.Scalars build(List<Axis> summed) {
    return new Circuit.Scalars(
        first,
        summed,
        Arrays.copyOf(starts, nodes + 1),
        Arrays.copyOf(left, terms),
        Arrays.copyOf(right, terms),
        Arrays.copyOf(labels, terms));
  }

  /** The constant that the sum in hand comes to, or ZERO if it cannot be folded. */
  private int fold(int start) {
    double sum = 0;
    for (int t = start; t < terms; t++) {
      if (right[t] >= 0) {
        return ZERO;
      }
      sum += constants.value(left[t]) * constants.value(right[t]);
    }
    return sum > 1 / FOLD_LIMIT && sum < FOLD_LIMIT ? constants.intern(sum) : ZERO;
  }

  private boolean equalsSumInHand(int node) {
    int from = starts[node];
    int to = starts[node + 1];
    return Arrays.equals(left, from, to, left, starts[nodes], terms)
        && Arrays.equals(right, from, to, right, starts[nodes], terms);
  }

  private void growIndex() {
    long[] old = index;
    index = new long[4 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & (index.length - 1);
        while (index[slot] != 0) {
          slot = (slot + 1) & (index.length - 1);
        }
        index[slot] = entry;
      }
    }
  }
}
