package dev.sumac.search.internal.wide;

import static dev.sumac.search.internal.table.LogFactor.ZERO;

import dev.sumac.search.internal.table.BucketPlan;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import dev.sumac.search.internal.table.MiniBuckets;
import dev.sumac.search.internal.table.Shifting;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Closes in on the optimum from above. Each attempt bounds the problem by the tightest relaxation
 * that it can afford, searches under that bound, and drops the states that the bound rules out. So
 * the next attempt has a smaller problem, and often a narrower one.
 */
final class Prover {
  // The shares of an attempt's work.
  private static final double SHIFTING = 0.2;
  private static final double PASSES = 0.6;
  private static final double DIVING = 0.2;

  /** A sweep or a pass that closes less than this share of the gap has stalled. */
  private static final double LEAST_GAIN = 0.003;

  /** How far split buckets move towards agreement. It is halved at each stall. */
  private static final double FIRST_STEP = 0.5;

  private static final double LEAST_STEP = 0.05;
  private static final int MOST_PASSES = 40;

  /** An attempt that leaves less than this share of the states is repeated at once. */
  private static final double MUCH_SMALLER = 0.85;

  /** Branching starts from the bound of shifting, and is futile if its gap is so much wider. */
  private static final double FUTILE = 3;

  /** Attempts cheaper than this come first, since they shrink what is branched on. */
  private static final long LEAST_BRANCHING = 40_000_000;

  private static final long MOST_FOR_BOTH_ORDERS = 80_000_000;

  private final Goal goal;
  private final Meter meter;
  private final SplittableRandom random;
  private final Planning planning;
  private final double bytes;

  /** Has every state that may be above the threshold. */
  private LogNetwork remaining;

  /** The last bounds of shifting alone, and of an attempt. */
  private double shifted = Double.POSITIVE_INFINITY;

  private double relaxed = Double.POSITIVE_INFINITY;
  private boolean prefersChildrenFirst = true;
  private @Nullable Branching branching;

  Prover(LogNetwork network, Goal goal, double bytes, SplittableRandom random, Meter meter) {
    this.goal = goal;
    this.meter = meter;
    this.random = random;
    this.bytes = bytes;
    planning = new Planning(random, meter);
    remaining = network;
  }

  /**
   * Spends about this much work on each way to a proof.
   *
   * @param starts takes promising states, for a local search
   */
  void advance(long work, Consumer<int[]> starts) {
    int states;
    do {
      states = remaining.states();
      if (remaining.hasSums() && remaining.origin().depths().length > 0) {
        attemptInBetterOrder(work, starts);
      } else {
        attempt(work, false, starts);
      }
    } while (!goal.isMet() && remaining.states() < MUCH_SMALLER * states);
    double threshold = goal.threshold();
    boolean promising =
        threshold == ZERO
            ? !remaining.hasSums()
            : shifted - threshold < FUTILE * (relaxed - threshold);
    if (!goal.isMet() && work >= LEAST_BRANCHING && promising) {
      if (branching == null || branching.isOutdatedBy(remaining)) {
        branching = new Branching(remaining, goal, bytes / 4, meter);
      }
      branching.run(work);
    }
  }

  /**
   * Tries both kinds of order while that is cheap, and then keeps to the one with the lower bound.
   */
  private void attemptInBetterOrder(long work, Consumer<int[]> starts) {
    attempt(work, prefersChildrenFirst, starts);
    if (work <= MOST_FOR_BOTH_ORDERS && !goal.isMet()) {
      double preferred = relaxed;
      attempt(work, !prefersChildrenFirst, starts);
      prefersChildrenFirst ^= relaxed < preferred;
    }
  }

  /** How many states have not been ruled out. */
  int states() {
    return remaining.states();
  }

  private void attempt(long work, boolean childrenFirst, Consumer<int[]> starts) {
    if (!remaining.hasSums()) {
      Shifting shifting = new Shifting(remaining, meter);
      shifted = shifting.tighten(goal.threshold(), LEAST_GAIN, (long) (SHIFTING * work));
      remaining = shifting.network();
      goal.report(shifted);
    }
    BucketPlan plan = planning.plan(remaining, work, bytes / 2, childrenFirst);
    MiniBuckets buckets = new MiniBuckets(plan, meter);
    long start = meter.used();
    goal.report(buckets.forward(1));
    if (!plan.isExact() && !goal.isMet()) {
      double[][] shares = tighten(buckets, start, (long) (PASSES * work));
      int[] decoded = remaining.lift(buckets.decode(random));
      goal.submit(decoded, meter);
      starts.accept(decoded);
      dive(buckets, (long) (DIVING * work));
      prune(shares, buckets.bound());
    } else if (!goal.isMet()) {
      dive(buckets, Long.MAX_VALUE / 2);
    }
  }

  /** Passes to and fro while that pays, and returns the shares of the last bound. */
  private double[][] tighten(MiniBuckets buckets, long start, long work) {
    double step = FIRST_STEP;
    for (int passes = 1; ; passes++) {
      double[][] shares = buckets.backward();
      long spent = meter.used() - start;
      if (passes == MOST_PASSES
          || step < LEAST_STEP
          || spent + spent / passes > work
          || goal.isMet()) {
        return shares;
      }
      double before = buckets.bound();
      goal.report(buckets.forward(step));
      double gap = goal.threshold() == ZERO ? 1 : before - goal.threshold();
      step /= before - buckets.bound() < LEAST_GAIN * gap ? 2 : 1;
    }
  }

  private void dive(MiniBuckets buckets, long work) {
    relaxed = new Dives(buckets, goal, bytes / 4, meter).run(work);
    goal.report(relaxed);
  }

  private void prune(double[][] shares, double bound) {
    int[][] kept = goal.isMet() ? null : goal.survivors(remaining, shares, bound);
    if (kept == null) {
      goal.report(ZERO);
    } else {
      remaining = goal.reduce(remaining.restrict(kept, meter), meter);
    }
  }
}
