package dev.sumac.search.internal.wide;

import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Climbs a problem with maxima in place of any sums, and starts afresh whenever it has gone stale.
 * Each such life ends by crossing with the champion of those before. Excursions alone stay near one
 * peak, while two peaks that were reached apart are often each better somewhere.
 */
final class Scout {
  /** A life ends when nothing was gained in its second half, but lasts at least this much work. */
  private static final long LEAST_LIFE = 100_000_000;

  /** A gain of less than this, in the logarithm, does not prolong a life. */
  private static final double LEAST_GAIN = 0.05;

  private final Climber climber;
  private final Meter meter;
  private int[] champion;

  // The present life: its work so far, and its work and value at the last gain.
  private long age;
  private long gainedAt;
  private double value = Double.NEGATIVE_INFINITY;

  Scout(LogNetwork network, int[] start, double bytes, SplittableRandom random, Meter meter) {
    this.meter = meter;
    climber = new Climber(network.withoutSums(), start, bytes, random, meter);
    champion = start;
  }

  /** The best state of the present life. */
  int[] current() {
    return climber.best();
  }

  /** The best state of the lives before. */
  int[] champion() {
    return champion;
  }

  /** Crosses the champion with a state from elsewhere. */
  void meet(int[] other, Consumer<int[]> found) {
    int[] current = climber.best();
    climber.adopt(champion);
    climber.absorb(other, found);
    champion = climber.best();
    climber.adopt(current);
  }

  /** Makes one excursion; true if that ended a life, and so may have changed the champion. */
  boolean explore(long work, Consumer<int[]> found) {
    long before = meter.used();
    boolean changed = climber.explore(work, states -> {});
    age += meter.used() - before;
    if (changed && climber.value() > value + LEAST_GAIN) {
      value = climber.value();
      gainedAt = age;
    }
    if (age < Math.max(LEAST_LIFE, 2 * gainedAt)) {
      return false;
    }
    found.accept(current());
    double own = climber.value();
    climber.crossWith(champion, states -> {});
    double crossed = climber.value();
    int[] child = current();
    climber.adopt(champion);
    double held = climber.value();
    if (crossed >= held) {
      champion = child;
      climber.adopt(child);
      found.accept(child);
    }
    // A new blend is worth a life of its own.
    if (crossed < Math.max(own, held) + LEAST_GAIN) {
      climber.restart();
    }
    age = 0;
    gainedAt = 0;
    value = Double.NEGATIVE_INFINITY;
    return true;
  }
}
