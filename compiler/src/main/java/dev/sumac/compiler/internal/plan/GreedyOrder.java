package dev.sumac.compiler.internal.plan;

import dev.sumac.compiler.Heuristic;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/** One run of a greedy heuristic on the graph that joins the variables of each table. */
public final class GreedyOrder {
  /** No table over more variables fits, so their fill is not worth counting. */
  private static final int HOPELESS_DEGREE = 64;

  private static final double HOPELESS_SCORE = 1e100;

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
  private final Heuristic heuristic;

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
      Heuristic heuristic,
      double noise,
      SplittableRandom random) {
    this.sizes = sizes;
    this.late = late;
    this.heuristic = heuristic;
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
    for (int v = 0; v < sizes.length; v++) {
      rescore(v);
    }
    int[] order = new int[sizes.length];
    int[] touchedAt = new int[sizes.length];
    int[] touched = new int[sizes.length];
    for (int done = 0; done < order.length; ) {
      Candidate next = queue.remove();
      // A variable is queued anew whenever its score changes, and its older entries are stale.
      if (next.version == versions[next.variable]) {
        order[done++] = next.variable;
        int count = eliminate(next.variable, touched, touchedAt, done);
        for (int i = 0; i < count; i++) {
          rescore(touched[i]);
        }
      }
    }
    return order;
  }

  /** Removes a variable and joins its neighbours; lists those whose score may have changed. */
  private int eliminate(int variable, int[] touched, int[] touchedAt, int now) {
    int[] around = Arrays.copyOf(neighbours[variable], degree[variable]);
    int count = 0;
    for (int a : around) {
      remove(a, variable);
      touchedAt[a] = now;
      touched[count++] = a;
    }
    for (int i = 0; i < around.length; i++) {
      for (int j = 0; j < i; j++) {
        int a = around[i];
        int b = around[j];
        if (joined(a, b)) {
          continue;
        }
        insert(a, b);
        insert(b, a);
        for (int k = 0; heuristic != Heuristic.MIN_SIZE && k < degree[a]; k++) {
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

  private void rescore(int v) {
    double score = degree[v] > HOPELESS_DEGREE ? HOPELESS_SCORE * degree[v] : score(v);
    queue.add(new Candidate(late[v], score * (1 + noise * jitter[v]), jitter[v], v, ++versions[v]));
  }

  private double score(int v) {
    int[] around = neighbours[v];
    double cells = sizes[v];
    double fill = 0;
    for (int i = 0; i < degree[v]; i++) {
      cells *= sizes[around[i]];
      for (int j = 0; heuristic != Heuristic.MIN_SIZE && j < i; j++) {
        if (!joined(around[i], around[j])) {
          fill +=
              heuristic == Heuristic.MIN_FILL ? 1 : (double) sizes[around[i]] * sizes[around[j]];
        }
      }
    }
    return heuristic == Heuristic.MIN_SIZE ? cells : fill;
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
