package dev.sumac.search.internal.wide;

import dev.sumac.internal.factors.GreedyOrder;
import dev.sumac.search.internal.table.BucketPlan;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;

/** Finds the tightest relaxation that some work allows, for a problem that shrinks over time. */
final class Planning {
  /** What a step of {@link GreedyOrder} costs on a meter. */
  static final int STEP_WORK = 10;

  /** A product never has more cells than this, so that a time limit is heeded soon. */
  private static final int LOG2_MOST_CELLS = 24;

  /** Below this size, the work is in the number of tables rather than their cells. */
  private static final int LOG2_SMALL = 8;

  /** The share of the work for finding an order, and for one pass that is not exact. */
  private static final double ORDERING = 0.1;

  private static final double ONE_PASS = 0.1;

  /** Split sums need more passes to agree. */
  private static final double ONE_PASS_WITH_SUMS = 0.02;

  private static final int MOST_ORDERS = 8;
  private static final double NOISE = 0.3;

  /** An order by fill takes about this many times as long as one by size. */
  private static final int FILL_OVER_SIZE = 5;

  private final SplittableRandom random;
  private final Meter meter;

  /** The best order so far, in the variables of the original problem. */
  private int[] known = {};

  private long workPerOrder;
  private int log2Cells = LOG2_SMALL;

  Planning(SplittableRandom random, Meter meter) {
    this.random = random;
    this.meter = meter;
  }

  /**
   * An exact plan if that is affordable, or else the one with the largest products that is.
   *
   * @param childrenFirst whether a relaxation should sum out each variable before its parents. That
   *     order is wider, yet in a Bayesian network with little evidence its bound is far tighter.
   */
  BucketPlan plan(LogNetwork network, long work, double bytes, boolean childrenFirst) {
    BucketPlan exact = bestExact(network, (long) (ORDERING * work));
    if (exact.work() <= work && exact.bytes() <= bytes && exact.largest() <= 1 << LOG2_MOST_CELLS) {
      return exact;
    }
    double onePass = (network.hasSums() ? ONE_PASS_WITH_SUMS : ONE_PASS) * work;
    if (!childrenFirst) {
      return relax(network, exact.order(), onePass, bytes);
    }
    LogNetwork.Origin origin = network.origin();
    int[] order =
        Arrays.stream(exact.order())
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    v -> network.maximized()[v] ? 1 : -origin.depths()[origin.variables()[v]]))
            .mapToInt(Integer::intValue)
            .toArray();
    return relax(network, order, onePass, bytes).childrenFirst();
  }

  /** Starts from the size of product that served last time. */
  private BucketPlan relax(LogNetwork network, int[] order, double work, double bytes) {
    BucketPlan plan = new BucketPlan(network, order, 1 << log2Cells, meter);
    for (int tries = 0; tries < 2 && log2Cells < LOG2_MOST_CELLS; tries++) {
      double room = Math.min(work / plan.work(), bytes / plan.bytes());
      if (room < 2) {
        break;
      }
      log2Cells = Math.min(LOG2_MOST_CELLS, log2Cells + Math.getExponent(room));
      plan = new BucketPlan(network, order, 1 << log2Cells, meter);
    }
    while (log2Cells > 0 && (plan.work() > 2 * work || plan.bytes() > bytes)) {
      log2Cells = log2Cells > LOG2_SMALL ? log2Cells - 1 : log2Cells / 4;
      plan = new BucketPlan(network, order, 1 << log2Cells, meter);
    }
    return plan;
  }

  /** The work of exact elimination in the first order that comes to hand. */
  double quickWork(LogNetwork network) {
    return greedy(network, GreedyOrder.Rule.SIZE, 0).work();
  }

  private BucketPlan bestExact(LogNetwork network, long work) {
    long end = meter.used() + work;
    int[] originals = network.origin().variables();
    BucketPlan best;
    if (known.length == 0) {
      best = greedy(network, GreedyOrder.Rule.SIZE, 0);
      workPerOrder *= FILL_OVER_SIZE;
    } else {
      int[] order =
          Arrays.stream(known)
              .map(v -> Arrays.binarySearch(originals, v))
              .filter(v -> v >= 0)
              .toArray();
      best = new BucketPlan(network, order, Double.POSITIVE_INFINITY, meter);
      workPerOrder = workPerOrder * order.length / known.length;
    }
    for (int run = 0; run < MOST_ORDERS && isWorthAnother(best, work, end); run++) {
      BucketPlan other = greedy(network, GreedyOrder.Rule.WEIGHTED_FILL, run == 0 ? 0 : NOISE);
      best = other.work() < best.work() ? other : best;
    }
    known = Arrays.stream(best.order()).map(v -> originals[v]).toArray();
    return best;
  }

  /** The last order may overrun the work by as much again. */
  private boolean isWorthAnother(BucketPlan best, long work, long end) {
    return meter.used() < end
        && meter.used() + workPerOrder < end + work
        && workPerOrder < best.work();
  }

  private BucketPlan greedy(LogNetwork network, GreedyOrder.Rule rule, double noise) {
    long before = meter.used();
    int[] order =
        new GreedyOrder(network.sizes(), network.scopes(), network.maximized(), rule, noise, random)
            .run(Double.POSITIVE_INFINITY, steps -> meter.spend(STEP_WORK * steps));
    BucketPlan plan = new BucketPlan(network, order, Double.POSITIVE_INFINITY, meter);
    workPerOrder = meter.used() - before;
    return plan;
  }
}
