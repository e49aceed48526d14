package dev.sumac.internal.factors;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/** One run of a greedy heuristic on the graph that joins the variables of each table. */
public final class GreedyOrder {
  /** What the next variable has least of. */
  public enum Rule {
    /** Pairs of its neighbours that are not yet joined. */
    FILL,
    /** The same pairs, each counted by its joint states. */
    WEIGHTED_FILL,
    /** Joint states of it and its neighbours. */
    SIZE
  }

  /** No table over more variables fits, so their fill is not worth counting. */
  private static final int HOPELESS_DEGREE = 64;

  private static final double HOPELESS_SCORE = 1e100;

  /** Queueing a variable takes about as long as this many looks at a pair of neighbours. */
  private static final int QUEUE_STEPS = 12;

  private static final int NONE = -1;

  private record Candidate(boolean late, double score, double tie, int variable, int version)
      implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      if (late != other.late) {
        return late ? 1 : -1;
      }
      return score != other.score
          ? Double.compare(score, other.score)
          : Double.compare(tie, other.tie);
    }
  }

  private final int[] sizes;
  private final boolean[] late;
  private final Rule rule;

  /** The first {@code degree[v]} entries of {@code neighbours[v]} are its neighbours, sorted. */
  private final int[][] neighbours;

  private final int[] degree;
  private final double[] jitter;
  private final double noise;
  private final int[] versions;
  private final PriorityQueue<Candidate> queue = new PriorityQueue<>();

  /**
   * Prepares a run.
   *
   * @param sizes the number of states of each variable
   * @param scopes the variables of each table
   * @param late the variables that must come after all others
   * @param noise scores are raised at random by up to this share; ties are always broken at random
   */
  public GreedyOrder(
      int[] sizes,
      List<int[]> scopes,
      boolean[] late,
      Rule rule,
      double noise,
      SplittableRandom random) {
    this.sizes = sizes;
    this.late = late;
    this.rule = rule;
    this.noise = noise;
    neighbours = new int[sizes.length][4];
    degree = new int[sizes.length];
    versions = new int[sizes.length];
    jitter = new double[sizes.length];
    for (int v = 0; v < sizes.length; v++) {
      jitter[v] = random.nextDouble();
    }
    for (int[] scope : scopes) {
      for (int a : scope) {
        for (int b : scope) {
          if (a != b && !joined(a, b)) {
            insert(a, b);
          }
        }
      }
    }
  }

  /** Every variable, in the order of elimination. */
  public int[] run() {
    return run(Double.POSITIVE_INFINITY, steps -> {});
  }

  /**
   * The order of elimination, without some late variables: the caller must fix those to a state,
   * and then no table has more than so many cells, unless the early variables alone make one.
   *
   * @param work is told how many steps each variable took, and may end the run by throwing
   */
  public int[] run(double mostCells, LongConsumer work) {
    for (int v = 0; v < sizes.length; v++) {
      rescore(v);
    }
    int[] order = new int[sizes.length];
    int[] touchedAt = new int[sizes.length];
    int[] touched = new int[sizes.length];
    int done = 0;
    for (int left = order.length; left > 0; ) {
      Candidate next = queue.remove();
      // A variable is queued anew whenever its score changes, and its older entries are stale.
      if (next.version != versions[next.variable]) {
        continue;
      }
      int fixed = cells(next.variable) > mostCells ? busiestLate(next.variable) : NONE;
      int gone = fixed == NONE ? next.variable : fixed;
      if (fixed == NONE) {
        order[done++] = gone;
      }
      versions[gone]++;
      int count = eliminate(gone, fixed == NONE, touched, touchedAt, left--);
      long steps = fixed == NONE ? (long) degree[gone] * degree[gone] : degree[gone];
      for (int i = 0; i < count; i++) {
        steps += rescore(touched[i]);
      }
      work.accept(steps);
    }
    return Arrays.copyOf(order, done);
  }

  /** Of a variable and its neighbours, the late one that has about the most neighbours. */
  private int busiestLate(int variable) {
    int busiest = late[variable] ? variable : NONE;
    for (int i = 0; i < degree[variable]; i++) {
      int v = neighbours[variable][i];
      if (late[v] && (busiest == NONE || crowding(v) > crowding(busiest))) {
        busiest = v;
      }
    }
    return busiest;
  }

  private double crowding(int v) {
    return degree[v] * (1 + noise * jitter[v]);
  }

  /** Removes a variable and may join its neighbours; lists those whose score may have changed. */
  private int eliminate(int variable, boolean joins, int[] touched, int[] touchedAt, int now) {
    int[] around = Arrays.copyOf(neighbours[variable], degree[variable]);
    int count = 0;
    for (int a : around) {
      remove(a, variable);
      touchedAt[a] = now;
      touched[count++] = a;
    }
    for (int i = 0; joins && i < around.length; i++) {
      for (int j = 0; j < i; j++) {
        int a = around[i];
        int b = around[j];
        if (joined(a, b)) {
          continue;
        }
        insert(a, b);
        insert(b, a);
        for (int k = 0; rule != Rule.SIZE && k < degree[a]; k++) {
          int common = neighbours[a][k];
          if (touchedAt[common] != now && joined(common, b)) {
            touchedAt[common] = now;
            touched[count++] = common;
          }
        }
      }
    }
    return count;
  }

  /** Queues a variable anew, and returns about how many steps that took. */
  private int rescore(int v) {
    double score = degree[v] > HOPELESS_DEGREE ? HOPELESS_SCORE * degree[v] : score(v);
    queue.add(new Candidate(late[v], score * (1 + noise * jitter[v]), jitter[v], v, ++versions[v]));
    return rule == Rule.SIZE || degree[v] > HOPELESS_DEGREE
        ? QUEUE_STEPS
        : QUEUE_STEPS + degree[v] * degree[v] / 2;
  }

  private double score(int v) {
    if (rule == Rule.SIZE) {
      return cells(v);
    }
    int[] around = neighbours[v];
    double fill = 0;
    for (int i = 0; i < degree[v]; i++) {
      for (int j = 0; j < i; j++) {
        if (!joined(around[i], around[j])) {
          fill += rule == Rule.FILL ? 1 : (double) sizes[around[i]] * sizes[around[j]];
        }
      }
    }
    return fill;
  }

  private double cells(int v) {
    double cells = sizes[v];
    for (int i = 0; i < degree[v]; i++) {
      cells *= sizes[neighbours[v][i]];
    }
    return cells;
  }

  private boolean joined(int a, int b) {
    return Arrays.binarySearch(neighbours[a], 0, degree[a], b) >= 0;
  }

  private void insert(int a, int b) {
    int at = ~Arrays.binarySearch(neighbours[a], 0, degree[a], b);
    if (degree[a] == neighbours[a].length) {
      neighbours[a] = Arrays.copyOf(neighbours[a], 2 * degree[a]);
    }
    System.arraycopy(neighbours[a], at, neighbours[a], at + 1, degree[a]++ - at);
    neighbours[a][at] = b;
  }

  private void remove(int a, int b) {
    int at = Arrays.binarySearch(neighbours[a], 0, degree[a], b);
    System.arraycopy(neighbours[a], at + 1, neighbours[a], at, --degree[a] - at);
  }
}
