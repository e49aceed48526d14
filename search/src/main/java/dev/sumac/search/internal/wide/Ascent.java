package dev.sumac.search.internal.wide;

import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * One thread's search for good states. A {@link Scout} ranges widely, with maxima in place of any
 * sums, which is quick and mostly points the right way. A {@link Climber} takes its finds, and
 * works from the best state on the problem as it is.
 */
final class Ascent {
  /** Exact excursions that cost more than this are few and timid, so the scout gets more work. */
  private static final long DEAR = 20_000_000;

  private static final int SCOUT_OVER_DEAR = 8;

  /** No excursion should take much more than this share of a climb. */
  private static final int LEAST_EXCURSIONS = 4;

  private final Climber exact;
  private final Scout scout;
  private final Meter meter;

  /** How far the exact climber is ahead of the scout, in work. */
  private long lead;

  /** Whether the scout has a champion that the exact climber has not seen. */
  private boolean news;

  Ascent(LogNetwork network, int[] start, double bytes, SplittableRandom random, Meter meter) {
    this.meter = meter;
    exact = new Climber(network, start, bytes, random, meter);
    scout = new Scout(network, start, bytes, random, meter);
  }

  /**
   * Climbs for about this much work.
   *
   * @param best the best state that anyone has found
   * @param starts other promising states
   */
  void climb(int[] best, List<int[]> starts, long work, Consumer<int[]> found) {
    long end = meter.used() + work;
    exact.adopt(best);
    for (int[] start : starts) {
      scout.meet(start, found);
    }
    while (meter.used() < end) {
      long before = meter.used();
      if (lead >= 0) {
        news |= scout.explore(work / LEAST_EXCURSIONS, found);
        lead -= meter.used() - before;
      } else {
        if (news) {
          exact.absorb(scout.champion(), found);
          news = false;
        }
        exact.explore(work / LEAST_EXCURSIONS, found);
        long spent = meter.used() - before;
        lead += spent > DEAR ? SCOUT_OVER_DEAR * spent : spent;
      }
    }
    found.accept(scout.current());
  }

  /** Climbs on a thread that may not score, and returns its best states even if time runs out. */
  List<int[]> climbAlone(int[] best, long work) {
    try {
      climb(best, List.of(), work, states -> {});
    } catch (Meter.TimeIsUp e) {
      // The caller's own meter will say the same.
    }
    return List.of(scout.champion(), scout.current(), exact.best());
  }
}
