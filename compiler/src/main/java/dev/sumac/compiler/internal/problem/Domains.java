package dev.sumac.compiler.internal.problem;

import dev.sumac.internal.factors.Potential;
import dev.sumac.internal.factors.Scopes;
import dev.sumac.internal.program.Declaration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Finds the states that can occur: those that are given, and those that no table rules out. */
final class Domains {
  private Domains() {}

  /**
   * The possible states of each variable, by arc consistency. A variable never loses its last
   * state: if nothing is possible, a table of zeros remains to say so.
   */
  static int[][] possible(Declaration declaration, int[] sizes, List<Potential> potentials) {
    int[][] states = new int[sizes.length][];
    IntArrayList[] uses = new IntArrayList[sizes.length];
    for (int v = 0; v < sizes.length; v++) {
      boolean given = v < declaration.given().length && declaration.isGiven(v);
      states[v] = given ? new int[] {declaration.given()[v]} : Scopes.upTo(sizes[v]);
      uses[v] = new IntArrayList();
    }
    ArrayDeque<Integer> pending = new ArrayDeque<>();
    boolean[] isPending = new boolean[potentials.size()];
    for (int p = 0; p < isPending.length; p++) {
      if (potentials.get(p).hasZero()) {
        pending.add(p);
        isPending[p] = true;
        for (int v : potentials.get(p).scope()) {
          uses[v].add(p);
        }
      }
    }
    while (!pending.isEmpty()) {
      int p = pending.remove();
      int[] scope = potentials.get(p).scope();
      double[] values = potentials.get(p).select(sizes, states, scope).values();
      int stride = values.length;
      for (int v : scope) {
        stride /= states[v].length;
        int[] supported = supported(states[v], stride, values);
        if (supported.length == 0 || supported.length == states[v].length) {
          continue;
        }
        states[v] = supported;
        for (int other : uses[v].toArray()) {
          if (!isPending[other]) {
            isPending[other] = true;
            pending.add(other);
          }
        }
      }
      isPending[p] = false;
    }
    return states;
  }

  /** The states of the variable with this stride at which some value is not zero. */
  private static int[] supported(int[] states, int stride, double[] values) {
    int[] supported = new int[states.length];
    int count = 0;
    for (int s = 0; s < states.length; s++) {
      boolean found = false;
      for (int run = s * stride; !found && run < values.length; run += stride * states.length) {
        for (int i = run; !found && i < run + stride; i++) {
          found = values[i] != 0;
        }
      }
      if (found) {
        supported[count++] = states[s];
      }
    }
    return Arrays.copyOf(supported, count);
  }
}
