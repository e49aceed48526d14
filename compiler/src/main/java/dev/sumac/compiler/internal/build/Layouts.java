package dev.sumac.compiler.internal.build;

import dev.sumac.compiler.internal.plan.Tree;
import dev.sumac.internal.factors.Scopes;
import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The order of the variables in each table of a tree, the last varying fastest. A product's vectors
 * lie along a run of variables, and a table that does not have them innermost must be packed; see
 * {@link StepPrice}. A local search moves runs innermost, so that a step writes what its reader
 * wants in both passes.
 */
final class Layouts {
  private static final int SWEEPS = 2;

  /** The layouts of smaller products do not matter. */
  private static final double LEAST_OPERATIONS = 400;

  private final Tree tree;
  private final int[] parents;
  private final int[][] layouts;

  /** By product; null if it does not matter. */
  private final @Nullable StepPrice[] prices;

  private Layouts(Tree tree) {
    this.tree = tree;
    parents = new int[tree.root() + 1];
    layouts = new int[parents.length][];
    prices = new StepPrice[parents.length];
    long[] rank = new long[tree.problem.sizes().length];
    long summed = 0;
    for (int node : tree.products()) {
      parents[tree.left[node]] = node;
      parents[tree.right[node]] = node;
      int[] involved = tree.involved(node);
      for (int v : Scopes.without(involved, tree.scope[node])) {
        rank[v] = ++summed << 32 | v;
      }
      boolean matters = Scopes.cells(involved, tree.problem.sizes()) >= LEAST_OPERATIONS;
      prices[node] = matters ? new StepPrice(tree, node, layouts) : null;
    }
    Arrays.setAll(layouts, node -> firstLayout(node, rank));
  }

  /** Searches only if so many queries are expected that it is repaid. */
  static int[][] of(Tree tree, boolean searches) {
    Layouts search = new Layouts(tree);
    int[] products = tree.products();
    for (int sweep = 0; searches && sweep < SWEEPS; sweep++) {
      for (int i = products.length - 1; i >= 0; i--) {
        StepPrice step = search.prices[products[i]];
        if (step != null) {
          search.improve(step);
        }
      }
    }
    return search.layouts;
  }

  /**
   * Variables that are summed out later vary faster, so a result mostly has its operand's order.
   */
  private int[] firstLayout(int node, long[] rank) {
    long[] keys = new long[tree.scope[node].length];
    Arrays.setAll(keys, i -> rank[tree.scope[node][i]]);
    Arrays.sort(keys);
    int[] layout = new int[keys.length];
    Arrays.setAll(layout, i -> (int) keys[i]);
    return layout;
  }

  /** Tries the runs of one product, each in some or all of the tables that have it. */
  private void improve(StepPrice step) {
    double least = priceAround(step);
    for (int source : step.tables) {
      for (int role : StepPrice.ROLES) {
        for (int[] run : step.runs(layouts[source], role)) {
          for (int moved = role; moved > 0; moved = (moved - 1) & role) {
            least = keepIfCheaper(step, run, moved, least);
          }
        }
      }
    }
  }

  /** Moves a run innermost in the tables with these bits, and returns the lesser price. */
  private double keepIfCheaper(StepPrice step, int[] run, int moved, double least) {
    int[][] before = new int[step.tables.length][];
    boolean changed = false;
    for (int t = 0; t < before.length; t++) {
      before[t] = layouts[step.tables[t]];
      if ((moved >> t & 1) != 0 && !StepPrice.endsWith(before[t], run)) {
        layouts[step.tables[t]] = withInnermost(before[t], run);
        changed = true;
      }
    }
    double price = changed ? priceAround(step) : least;
    for (int t = 0; t < before.length && price >= least; t++) {
      layouts[step.tables[t]] = before[t];
    }
    return Math.min(price, least);
  }

  private static int[] withInnermost(int[] layout, int[] run) {
    IntArrayList moved = IntArrayList.newListWith(layout.clone());
    moved.removeAll(run);
    moved.addAll(run);
    return moved.toArray();
  }

  /** Of a product, and of the others that write or read its tables. */
  private double priceAround(StepPrice step) {
    double price = priceOf(parents[step.tables[0]]);
    for (int table : step.tables) {
      price += priceOf(table);
    }
    return price;
  }

  private double priceOf(int node) {
    StepPrice step = prices[node];
    return step == null ? 0 : step.get();
  }
}
