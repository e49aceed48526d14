package dev.sumac.compiler.internal.build;

import dev.sumac.compiler.internal.plan.Tree;
import dev.sumac.internal.factors.Scopes;
import java.util.Arrays;

/**
 * The order of the variables in each table of a tree, the last varying fastest. SIMD inside a table
 * needs neighbouring cells that one operand of a product has side by side and the other lacks.
 */
final class Layouts {
  /** The bit that takes a variable past all others in a key. */
  private static final long INNERMOST = 1L << 62;

  private static final int NO_ROLE = -1;
  private static final int ROLES = 4;

  private Layouts() {}

  /**
   * Variables that are summed out later vary faster, so a result mostly has its operand's order.
   */
  static int[][] of(Tree tree) {
    long[] rank = new long[tree.problem.sizes().length];
    int[] parents = new int[tree.root() + 1];
    long summed = 0;
    for (int node : tree.products()) {
      parents[tree.left[node]] = node;
      parents[tree.right[node]] = node;
      for (int v : Scopes.without(tree.involved(node), tree.scope[node])) {
        rank[v] = ++summed << 32 | v;
      }
    }
    int[][] layouts = new int[parents.length][];
    for (int node = 0; node < layouts.length; node++) {
      long[] keys = new long[tree.scope[node].length];
      for (int i = 0; i < keys.length; i++) {
        keys[i] = rank[tree.scope[node][i]];
      }
      Arrays.sort(keys);
      if (!tree.isLeaf(node) && node != tree.root()) {
        gatherStrip(tree, node, parents[node], keys);
      }
      layouts[node] = new int[keys.length];
      for (int i = 0; i < keys.length; i++) {
        layouts[node][i] = (int) keys[i];
      }
    }
    return layouts;
  }

  /**
   * Moves variables with one role innermost, if they fill a strip; the last such role if several
   * do.
   */
  private static void gatherStrip(Tree tree, int node, int parent, long[] keys) {
    double[] cells = new double[ROLES];
    Arrays.fill(cells, 1);
    int[] roles = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      roles[i] = role(tree, node, parent, (int) keys[i]);
      if (roles[i] != NO_ROLE) {
        cells[roles[i]] *= tree.problem.sizes()[(int) keys[i]];
      }
    }
    int chosen = NO_ROLE;
    for (int role : roles) {
      chosen = role != NO_ROLE && cells[role] >= 8 ? role : chosen;
    }
    for (int i = 0; chosen != NO_ROLE && i < keys.length; i++) {
      keys[i] |= roles[i] == chosen ? INNERMOST : 0;
    }
    Arrays.sort(keys);
  }

  /**
   * Which one operand gives the table a variable, and which one gives it to its derivative. With
   * one role, variables make a strip in both passes.
   */
  private static int role(Tree tree, int node, int parent, int v) {
    boolean inLeft = Scopes.contains(tree.scope[tree.left[node]], v);
    boolean inParent = Scopes.contains(tree.scope[parent], v);
    int sibling = tree.left[parent] + tree.right[parent] - node;
    boolean shared =
        (inLeft && Scopes.contains(tree.scope[tree.right[node]], v))
            || (inParent && Scopes.contains(tree.scope[sibling], v));
    return shared ? NO_ROLE : (inLeft ? 2 : 0) + (inParent ? 1 : 0);
  }
}
