package dev.sumac.compiler.internal.plan;

import dev.sumac.internal.factors.Scopes;
import java.util.Arrays;

/**
 * A tree in which the maximized variables are eliminated later than they could be. A maximum is
 * exact once no summed variable remains beside it; until then, each sum that it is moved past
 * tightens the bound.
 *
 * @param exact whether every maximum is exact
 */
public record Postponement(Tree tree, boolean exact) {
  /** Carries each late variable up the tree for as long as no product passes this many cells. */
  public static Postponement of(Tree original, boolean[] late, double mostCells) {
    Tree tree = original.copy();
    boolean exact = true;
    int[][] waiting = new int[tree.root() + 1][];
    Arrays.fill(waiting, Scopes.EMPTY);
    for (int node : tree.products()) {
      double cells = tree.cells(tree.involved(node));
      for (int child : new int[] {tree.left[node], tree.right[node]}) {
        for (int v : waiting[child]) {
          if (cells * tree.problem.sizes()[v] <= mostCells) {
            cells *= tree.problem.sizes()[v];
            tree.scope[child] = Scopes.union(tree.scope[child], new int[] {v});
          } else {
            exact = false;
          }
        }
      }
      if (only(tree.scope[node], late).length < tree.scope[node].length) {
        waiting[node] = only(Scopes.without(tree.involved(node), tree.scope[node]), late);
      }
    }
    return new Postponement(tree, exact);
  }

  private static int[] only(int[] scope, boolean[] late) {
    return Arrays.stream(scope).filter(v -> late[v]).toArray();
  }
}
