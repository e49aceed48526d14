package dev.sumac.compiler.internal.plan;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A move that turns (a·b)·c into (a·c)·b, and so changes just one table of a tree.
 *
 * @param node the outer product
 * @param inner the inner one
 */
record Rotation(int node, int inner, int a, int b, int c) {
  /** A random move at a product; null if both its operands are leaves. */
  static @Nullable Rotation choose(Tree tree, int node, SplittableRandom random) {
    long bits = random.nextLong();
    boolean goLeft = tree.isLeaf(tree.right[node]) || (!tree.isLeaf(tree.left[node]) && bits < 0);
    int inner = goLeft ? tree.left[node] : tree.right[node];
    if (tree.isLeaf(inner)) {
      return null;
    }
    int a = (bits & 1) == 0 ? tree.left[inner] : tree.right[inner];
    int b = tree.left[inner] + tree.right[inner] - a;
    return new Rotation(node, inner, a, b, tree.left[node] + tree.right[node] - inner);
  }

  /** Makes the move, after which the inner product has this scope. */
  void apply(Tree tree, int[] scope) {
    tree.left[inner] = a;
    tree.right[inner] = c;
    tree.left[node] = inner;
    tree.right[node] = b;
    tree.scope[inner] = scope;
  }
}
