package dev.sumac.verify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** One greedy elimination of a graph: always the variable that adds the least weight of edges. */
final class ReferenceOrder {
  private static final int MOST_ATTEMPTS = 60;

  /** Another attempt pays while the tables have this many cells for each attempt made so far. */
  private static final double CELLS_PER_ATTEMPT = 500_000;

  /** Counting the missing edges around a hub is quadratic, and it will not be chosen anyway. */
  private static final int HUB_DEGREE = 64;

  private final int[] sizes;
  private final boolean weighted;
  private final List<Set<Integer>> neighbours = new ArrayList<>();
  private final double[] scores;
  private final double[] noise;
  private final TreeSet<Integer> waiting;
  private final int[] order;
  private double cells;

  /** The best order of a few attempts, by the total size of its tables. */
  static int[] find(List<LogTable> tables, int[] sizes) {
    Random random = new Random(0);
    ReferenceOrder best = new ReferenceOrder(tables, sizes, true, random);
    for (int made = 1; made < MOST_ATTEMPTS && best.cells > made * CELLS_PER_ATTEMPT; made++) {
      ReferenceOrder attempt = new ReferenceOrder(tables, sizes, made % 2 == 0, random);
      best = attempt.cells < best.cells ? attempt : best;
    }
    return best.order;
  }

  private ReferenceOrder(List<LogTable> tables, int[] sizes, boolean weighted, Random random) {
    this.sizes = sizes;
    this.weighted = weighted;
    scores = new double[sizes.length];
    noise = random.doubles(sizes.length, 1, 1.5).toArray();
    order = new int[sizes.length];
    waiting =
        new TreeSet<>(Comparator.<Integer>comparingDouble(v -> scores[v]).thenComparing(v -> v));
    for (int v = 0; v < sizes.length; v++) {
      neighbours.add(new HashSet<>());
    }
    tables.forEach(table -> join(table.scope, new HashSet<>()));
    for (int v = 0; v < sizes.length; v++) {
      score(v);
    }
    for (int step = 0; step < order.length; step++) {
      order[step] = waiting.first();
      eliminate(order[step]);
    }
  }

  private void eliminate(int variable) {
    waiting.remove(variable);
    int[] around = around(variable);
    cells += sizes[variable] * LogTable.cells(around, sizes);
    Set<Integer> changed = new HashSet<>(neighbours.get(variable));
    for (int neighbour : around) {
      neighbours.get(neighbour).remove(variable);
    }
    Set<Integer> joined = new HashSet<>();
    join(around, joined);
    joined.forEach(end -> changed.addAll(neighbours.get(end)));
    changed.forEach(this::score);
  }

  /** Joins every pair of these variables, and collects those that gained an edge. */
  private void join(int[] variables, Set<Integer> joined) {
    for (int a : variables) {
      for (int b : variables) {
        if (a != b && neighbours.get(a).add(b)) {
          joined.add(a);
        }
      }
    }
  }

  private void score(int variable) {
    waiting.remove(variable);
    int degree = neighbours.get(variable).size();
    scores[variable] = degree > HUB_DEGREE ? 1e18 * degree : fill(variable) * noise[variable];
    waiting.add(variable);
  }

  private double fill(int variable) {
    int[] around = around(variable);
    double fill = 0;
    for (int i = 0; i < around.length; i++) {
      for (int j = 0; j < i; j++) {
        if (!neighbours.get(around[i]).contains(around[j])) {
          fill += weighted ? (double) sizes[around[i]] * sizes[around[j]] : 1;
        }
      }
    }
    return fill;
  }

  private int[] around(int variable) {
    return neighbours.get(variable).stream().mapToInt(Integer::intValue).toArray();
  }
}
