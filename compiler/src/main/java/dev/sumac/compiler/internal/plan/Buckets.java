package dev.sumac.compiler.internal.plan;

import dev.sumac.compiler.internal.problem.Problem;
import dev.sumac.internal.factors.Scopes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns an elimination order into a contraction tree, by bucket elimination. */
final class Buckets {
  /** Up to this many tables in a bucket, every pair is considered. */
  private static final int FEW = 8;

  private final Tree tree;
  private final int[] position;

  /** For each variable, how many of the tables that are not yet multiplied have it. */
  private final int[] holders;

  private final List<List<Integer>> buckets = new ArrayList<>();
  private int nextNode;

  private Buckets(Problem problem, int[] order) {
    tree = new Tree(problem);
    nextNode = tree.leaves;
    position = new int[order.length];
    holders = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      position[order[i]] = i;
    }
    // The extra, last bucket takes the tables that have no variable left.
    for (int i = 0; i <= order.length; i++) {
      buckets.add(new ArrayList<>());
    }
    for (int leaf = 0; leaf < tree.leaves; leaf++) {
      for (int v : tree.scope[leaf]) {
        holders[v]++;
      }
      place(leaf, 0);
    }
  }

  static Tree tree(Problem problem, int[] order) {
    Buckets work = new Buckets(problem, order);
    for (int i = 0; i < order.length; i++) {
      if (!work.buckets.get(i).isEmpty()) {
        work.place(work.multiplyAll(work.buckets.get(i)), i + 1);
      }
    }
    work.multiplyAll(work.buckets.get(order.length));
    return work.tree;
  }

  private void place(int node, int from) {
    int first = position.length;
    for (int v : tree.scope[node]) {
      first = position[v] >= from ? Math.min(first, position[v]) : first;
    }
    buckets.get(first).add(node);
  }

  private int multiplyAll(List<Integer> bucket) {
    List<Integer> tables = bucket.size() > FEW ? thinOut(bucket) : bucket;
    while (tables.size() > 1) {
      int bestI = 1;
      int bestJ = 0;
      double best = Double.POSITIVE_INFINITY;
      for (int i = 1; i < tables.size(); i++) {
        for (int j = 0; j < i; j++) {
          double cells =
              tree.cells(Scopes.union(tree.scope[tables.get(i)], tree.scope[tables.get(j)]));
          if (cells < best) {
            best = cells;
            bestI = i;
            bestJ = j;
          }
        }
      }
      int other = tables.remove(bestI);
      tables.set(bestJ, multiply(tables.get(bestJ), other));
    }
    return tables.get(0);
  }

  /** Multiplies tables of equal scope, then the smallest of the rest, until few are left. */
  private List<Integer> thinOut(List<Integer> bucket) {
    int[][] scopes = tree.scope;
    for (int node : bucket) {
      scopes[node] = scopes[node].clone();
      Arrays.sort(scopes[node]);
    }
    bucket.sort(
        (a, b) -> {
          int bySize = Double.compare(tree.cells(scopes[a]), tree.cells(scopes[b]));
          return bySize != 0 ? bySize : Arrays.compare(scopes[a], scopes[b]);
        });
    ArrayDeque<Integer> distinct = new ArrayDeque<>();
    for (int from = 0, to = 0; from < bucket.size(); from = to) {
      while (to < bucket.size()
          && Arrays.equals(scopes[bucket.get(from)], scopes[bucket.get(to)])) {
        to++;
      }
      // Pairing off in rounds keeps the tree shallow.
      ArrayDeque<Integer> same = new ArrayDeque<>(bucket.subList(from, to));
      while (same.size() > 1) {
        same.add(multiply(same.remove(), same.remove()));
      }
      distinct.add(same.remove());
    }
    while (distinct.size() > FEW) {
      distinct.addFirst(multiply(distinct.remove(), distinct.remove()));
    }
    return new ArrayList<>(distinct);
  }

  /** A product sums out at once every variable that no other table has. */
  private int multiply(int a, int b) {
    int node = nextNode++;
    tree.left[node] = a;
    tree.right[node] = b;
    for (int v : tree.scope[a]) {
      holders[v]--;
    }
    for (int v : tree.scope[b]) {
      holders[v]--;
    }
    int[] kept = tree.involved(node);
    int count = 0;
    for (int v : kept) {
      if (holders[v] > 0) {
        holders[v]++;
        kept[count++] = v;
      }
    }
    tree.scope[node] = Arrays.copyOf(kept, count);
    return node;
  }
}
