package dev.sumac.compiler.internal.build;

import dev.sumac.compiler.internal.plan.Tree;
import dev.sumac.compiler.internal.problem.Problem;
import dev.sumac.internal.factors.Scopes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * What a product and its derivatives cost with the present layouts of its three tables, in
 * multiply-adds of full vectors. A variable's <em>role</em> has a bit for each table that has it.
 * Vectors can lie along a <em>run</em> of variables with one role, in any pass whose result has
 * them.
 */
final class StepPrice {
  static final int[] ROLES = {0b011, 0b101, 0b110, 0b111};

  /** The price of a multiply-add without vectors, and of packing a cell. */
  private static final double SCALAR = 3.5;

  private static final double PACK = 5;

  /** The circuit must not depend on the processor, so this is the usual length of a vector. */
  private static final int WIDTH = 4;

  private static final int LONG_RUN = 64;

  /** The nodes of the result and of the operands. */
  final int[] tables;

  private final Tree tree;
  private final int[] sizes;
  private final int[][] layouts;
  private final double operations;

  /** The layouts are by node, and may change between calls. */
  StepPrice(Tree tree, int node, int[][] layouts) {
    this.tree = tree;
    this.layouts = layouts;
    tables = new int[] {node, tree.left[node], tree.right[node]};
    sizes = tree.problem.sizes();
    operations = Scopes.cells(tree.involved(node), sizes);
  }

  private int role(int v) {
    int role = 0;
    for (int t = 0; t < tables.length; t++) {
      role |= Scopes.contains(tree.scope[tables[t]], v) ? 1 << t : 0;
    }
    return role;
  }

  /** The runs that fill a vector: a layout's last few variables among those with a role. */
  List<int[]> runs(int[] layout, int role) {
    List<int[]> runs = new ArrayList<>();
    IntArrayList run = new IntArrayList();
    for (int i = layout.length - 1, cells = 1; i >= 0 && cells < LONG_RUN; i--) {
      if (role(layout[i]) == role) {
        run.addAtIndex(0, layout[i]);
        cells *= sizes[layout[i]];
        if (cells >= WIDTH) {
          runs.add(run.toArray());
        }
      }
    }
    return runs;
  }

  double get() {
    double[] byResult = new double[tables.length];
    Arrays.fill(byResult, SCALAR * operations);
    for (int role : ROLES) {
      double price = along(role);
      for (int t = 0; t < tables.length; t++) {
        byResult[t] = (role >> t & 1) != 0 ? Math.min(byResult[t], price) : byResult[t];
      }
    }
    double total = 0;
    for (int t = 0; t < tables.length; t++) {
      total += isConstant(tables[t]) ? 0 : byResult[t];
    }
    return total;
  }

  /** One pass, with the best run of a role. */
  private double along(int role) {
    double least = Double.POSITIVE_INFINITY;
    for (int source : tables) {
      for (int[] run : runs(layouts[source], role)) {
        double cells = Scopes.cells(run, sizes);
        double price = operations * Math.ceil(cells / WIDTH) * WIDTH / cells;
        for (int t = 0; t < tables.length; t++) {
          boolean packed = (role >> t & 1) != 0 && !endsWith(layouts[tables[t]], run);
          price += packed ? PACK * Scopes.cells(layouts[tables[t]], sizes) : 0;
        }
        least = Math.min(least, price);
      }
    }
    return least;
  }

  private boolean isConstant(int node) {
    return tree.isLeaf(node) && tree.problem.leaves().get(node) instanceof Problem.Parameters;
  }

  static boolean endsWith(int[] layout, int[] run) {
    return Arrays.equals(layout, layout.length - run.length, layout.length, run, 0, run.length);
  }
}
