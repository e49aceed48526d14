package dev.sumac.search.internal.wide;

import dev.sumac.internal.factors.GreedyOrder;
import dev.sumac.search.internal.table.BucketPlan;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds the tightest relaxation that some work allows, for a problem that shrinks over time. */
final class Planning {
  /** What a step of {@link GreedyOrder} costs on a meter. */
  static final int STEP_WORK = 10;

  /** A product never has more cells than this, so that a time limit is heeded soon. */
  private static final int LOG2_MOST_CELLS = 24;

  /** The share of the work for finding an order, and for one pass that is not exact. */
  private static final double ORDERING = 0.1;

  private static final double ONE_PASS = 0.1;

  private static final int MOST_ORDERS = 8;
  private static final double NOISE = 0.3;

  /** An order by fill takes about this many times as long as one by size. */
  private static final int FILL_OVER_SIZE = 5;

  private final SplittableRandom random;
  private final Meter meter;

  /** The best order so far, in the variables of the original problem. */
  private int[] known = {};

  private long workPerOrder;
  private int log2Cells = 8;

  Planning(SplittableRandom random, Meter meter) {
    this.random = random;
    this.meter = meter;
  }

  /** An exact plan if that is affordable, or else the one with the largest products that is. */
  BucketPlan plan(LogNetwork network, long work, double bytes) {
    BucketPlan exact = bestExact(network, (long) (ORDERING * work));
    if (exact.work() <= work && exact.bytes() <= bytes && exact.largest() <= 1 << LOG2_MOST_CELLS) {
      return exact;
    }
    BucketPlan plan = new BucketPlan(network, exact.order(), 1 << log2Cells, meter);
    for (int tries = 0; tries < 2 && log2Cells < LOG2_MOST_CELLS; tries++) {
      double room = Math.min(ONE_PASS * work / plan.work(), bytes / plan.bytes());
      if (room < 1.8) {
        break;
      }
      log2Cells = Math.min(LOG2_MOST_CELLS, log2Cells + Math.max(1, Math.getExponent(room)));
      plan = new BucketPlan(network, exact.order(), 1 << log2Cells, meter);
    }
    while (log2Cells > 0 && (plan.work() > 2 * ONE_PASS * work || plan.bytes() > bytes)) {
      log2Cells = log2Cells > 8 ? log2Cells - 1 : log2Cells / 4;
      plan = new BucketPlan(network, exact.order(), 1 << log2Cells, meter);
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
