package dev.sumac.compiler.internal;

/**
 * What a node of a contraction tree is expected to be like, before any circuit is built.
 *
 * @param density the share of its cells that are not zero
 * @param varies whether evidence changes it; if not it is folded into constants
 * @param differentiated whether the downward pass visits it
 * @param cost the time of its own product in both passes, in multiply-adds of a dense table
 */
record Estimate(double density, boolean varies, boolean differentiated, double cost) {
  /** Writing a cell and reading it back, against one multiply-add. */
  private static final double CELL_COST = Integer.getInteger("cell", 20) / 10.0;

  /** A multiply-add of a scalar node, against one of a table. */
  private static final double SCALAR_COST = Integer.getInteger("scalar", 25) / 10.0;

  /** Folded work is not free: it takes time to compile and space for the constants. */
  private static final double FOLDED_SHARE = 0.1;

  /** Estimates every node of a tree. */
  static Estimate[] of(Tree tree) {
    Estimate[] estimates = new Estimate[tree.root() + 1];
    for (int leaf = 0; leaf < tree.leaves; leaf++) {
      estimates[leaf] =
          tree.problem.leaves().get(leaf) instanceof Problem.Indicators indicators
              ? new Estimate(1, true, tree.problem.declaration().target()[indicators.variable()], 0)
              : new Estimate(tree.problem.leaves().get(leaf).density(), false, false, 0);
    }
    for (int node : tree.products()) {
      estimates[node] =
          product(
              estimates[tree.left[node]],
              estimates[tree.right[node]],
              tree.cells(tree.involved(node)),
              tree.cells(tree.scope[node]));
    }
    return estimates;
  }

  static double totalCost(Tree tree) {
    double total = 0;
    for (Estimate estimate : of(tree)) {
      total += estimate.cost;
    }
    return total;
  }

  /** The product of two nodes, as if their zeros were independent. */
  static Estimate product(Estimate a, Estimate b, double involved, double cells) {
    double nonZero = a.density * b.density;
    double termsPerCell = nonZero * involved / cells;
    // Runs from the product's density, with nothing to sum, towards 1.
    double density = termsPerCell / (1 + termsPerCell - nonZero);
    double passes = 1 + (a.differentiated ? 1 : 0) + (b.differentiated ? 1 : 0);
    boolean differentiated = a.differentiated || b.differentiated;
    double cellCost = CELL_COST * cells * (differentiated ? 2 : 1);
    double asTable = involved * passes + cellCost;
    double asScalars = SCALAR_COST * nonZero * involved * passes + density * cellCost;
    boolean varies = a.varies || b.varies;
    // Even a sparse product is walked in full once, to compile it.
    double cost = Math.min(asTable, asScalars + involved / 64) * (varies ? 1 : FOLDED_SHARE);
    return new Estimate(density, varies, differentiated, cost);
  }
}
