package dev.sumac.compiler.internal.plan;

import dev.sumac.compiler.internal.circuit.Circuit;
import dev.sumac.compiler.internal.problem.Problem;

/**
 * The time of both passes, in multiply-adds of a dense table. A tree is priced as if nothing
 * folded: guesses at its zeros mislead the search more than they help it.
 */
public final class Costs {
  /** Evidence changes the node; otherwise it is folded into constants. */
  static final int VARIES = 1;

  /** The downward pass visits the node. */
  static final int DIFFERENTIATED = 2;

  /** The cost of writing a cell and reading it back. */
  private static final double CELL = 2;

  /** The cost of a multiply-add in a scalar node, whose operands are looked up one by one. */
  private static final double SCALAR = 2.5;

  /** Folded work is not free: it takes time to compile and space for the constants. */
  private static final double FOLDED_SHARE = 0.1;

  private Costs() {}

  /** The flags of every node of a tree; a product has those of both its children. */
  static int[] flags(Tree tree) {
    int[] flags = new int[tree.root() + 1];
    for (int leaf = 0; leaf < tree.leaves; leaf++) {
      if (tree.problem.leaves().get(leaf) instanceof Problem.Indicators indicators) {
        boolean target = tree.problem.declaration().target()[indicators.variable()];
        flags[leaf] = VARIES | (target ? DIFFERENTIATED : 0);
      } else if (tree.problem.leaves().get(leaf) instanceof Problem.Differentiable) {
        flags[leaf] = VARIES | DIFFERENTIATED;
      }
    }
    for (int node : tree.products()) {
      flags[node] = flags[tree.left[node]] | flags[tree.right[node]];
    }
    return flags;
  }

  /** A product that involves and yields so many cells, of operands with these flags. */
  static double ofProduct(int a, int b, double involved, double cells) {
    int passes = 1 + a / DIFFERENTIATED + b / DIFFERENTIATED;
    double cost = involved * passes + CELL * cells * Math.min(2, passes);
    return (a | b) == 0 ? FOLDED_SHARE * cost : cost;
  }

  static double ofProduct(Tree tree, int[] flags, int node) {
    return ofProduct(
        flags[tree.left[node]],
        flags[tree.right[node]],
        tree.cells(tree.involved(node)),
        tree.cells(tree.scope[node]));
  }

  public static double of(Tree tree) {
    int[] flags = flags(tree);
    double total = 0;
    for (int node = tree.leaves; node <= tree.root(); node++) {
      total += ofProduct(tree, flags, node);
    }
    return total;
  }

  /** What a circuit really came to, if every node is differentiated. */
  public static double of(Circuit circuit) {
    double total = 2 * CELL * circuit.nodes();
    for (Circuit.Step step : circuit.steps()) {
      total += 3.0 * step.operations() * (step instanceof Circuit.Scalars ? SCALAR : 1);
    }
    return total;
  }
}
