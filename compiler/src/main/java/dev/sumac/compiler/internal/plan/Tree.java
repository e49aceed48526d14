package dev.sumac.compiler.internal.plan;

import dev.sumac.compiler.internal.problem.Problem;
import dev.sumac.core.Variable;
import dev.sumac.internal.factors.Scopes;
import java.util.List;
import java.util.StringJoiner;

/**
 * A contraction tree: elimination as a series of products of two tables. The problem's leaves are
 * the first nodes and the root is the last. A node sums out the variables that its children have
 * and it lacks. The search for a cheap tree changes it in place.
 */
public final class Tree {
  public final Problem problem;
  public final int leaves;
  public final int[] left;
  public final int[] right;
  public final int[][] scope;

  Tree(Problem problem) {
    this.problem = problem;
    leaves = problem.leaves().size();
    left = new int[2 * leaves - 1];
    right = new int[left.length];
    scope = new int[left.length][];
    for (int leaf = 0; leaf < leaves; leaf++) {
      scope[leaf] = problem.leaves().get(leaf).scope();
    }
  }

  Tree copy() {
    Tree copy = new Tree(problem);
    System.arraycopy(left, 0, copy.left, 0, left.length);
    System.arraycopy(right, 0, copy.right, 0, left.length);
    System.arraycopy(scope, 0, copy.scope, 0, left.length);
    return copy;
  }

  public int root() {
    return left.length - 1;
  }

  public boolean isLeaf(int node) {
    return node < leaves;
  }

  /** The variables that a product involves. */
  public int[] involved(int node) {
    return Scopes.union(scope[left[node]], scope[right[node]]);
  }

  double cells(int[] variables) {
    return Scopes.cells(variables, problem.sizes());
  }

  /** The products, depth first, each after its children. */
  public int[] products() {
    int[] order = new int[leaves - 1];
    int[] stack = new int[leaves];
    int depth = 0;
    stack[depth++] = root();
    for (int at = order.length - 1; at >= 0; at--) {
      int node = stack[--depth];
      order[at] = node;
      if (!isLeaf(left[node])) {
        stack[depth++] = left[node];
      }
      if (!isLeaf(right[node])) {
        stack[depth++] = right[node];
      }
    }
    return order;
  }

  /** The most joint states that one product involves. */
  double largestProduct() {
    double largest = 1;
    for (int node = leaves; node <= root(); node++) {
      largest = Math.max(largest, cells(involved(node)));
    }
    return largest;
  }

  /** The cells of the largest table, of a leaf or a product. */
  double largestTable() {
    double largest = 1;
    for (int[] variables : scope) {
      largest = Math.max(largest, cells(variables));
    }
    return largest;
  }

  /** The cells of all the products' results. */
  double totalCells() {
    double total = 0;
    for (int node = leaves; node <= root(); node++) {
      total += cells(scope[node]);
    }
    return total;
  }

  /**
   * A listing with a line per product, depth first. A table of parameters is p(A,B), the indicators
   * of a variable are i(A), and #7 is the helper variable with that index.
   */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    int[] lines = new int[left.length];
    int line = 0;
    for (int node : products()) {
      lines[node] = ++line;
      int[] summed = Scopes.without(involved(node), scope[node]);
      text.append('t').append(line).append(names(scope[node])).append(" = ");
      text.append(summed.length == 0 ? "" : "sum" + names(summed) + " ");
      text.append(operand(left[node], lines)).append(" * ").append(operand(right[node], lines));
      text.append('\n');
    }
    return text.toString();
  }

  private String operand(int node, int[] lines) {
    if (!isLeaf(node)) {
      return "t" + lines[node];
    }
    return problem.leaves().get(node) instanceof Problem.Indicators indicators
        ? "i" + names(indicators.variable())
        : "p" + names(scope[node]);
  }

  private String names(int... variables) {
    List<Variable> named = problem.declaration().network().variables();
    StringJoiner names = new StringJoiner(",", "(", ")");
    for (int v : variables) {
      names.add(v < named.size() ? named.get(v).name() : "#" + v);
    }
    return names.toString();
  }
}
