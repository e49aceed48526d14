package dev.sumac.search.internal.table;

import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/**
 * Counts the work of one thread, and ends it when time is up. Effort is shared out by this count
 * and never by the clock, so that a search is reproducible. A unit is roughly a nanosecond.
 */
public final class Meter {
  private static final long UNITS_BETWEEN_CHECKS = 200_000;

  /** Unwinds whatever was being computed. All that was found before has been reported. */
  public static final class TimeIsUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    private TimeIsUp() {
      super(null, null, false, false);
    }
  }

  private final BooleanSupplier timeIsUp;
  private final LongPredicate isEnough;
  private long used;
  private long nextCheck;

  /** A meter that only time ends. */
  public Meter(BooleanSupplier timeIsUp) {
    this(timeIsUp, work -> false);
  }

  /** A meter that also ends when its count says that enough has been done. */
  public Meter(BooleanSupplier timeIsUp, LongPredicate isEnough) {
    this.timeIsUp = timeIsUp;
    this.isEnough = isEnough;
  }

  /** A meter that never ends the work. */
  public static Meter endless() {
    return new Meter(() -> false);
  }

  /** A meter for another thread, which only time ends. */
  public Meter fork() {
    return new Meter(timeIsUp);
  }

  /**
   * Counts some work.
   *
   * @throws TimeIsUp if the search must end
   */
  public void spend(long units) {
    used += units;
    if (used >= nextCheck) {
      if (timeIsUp.getAsBoolean() || isEnough.test(used)) {
        throw new TimeIsUp();
      }
      nextCheck = used + UNITS_BETWEEN_CHECKS;
    }
  }

  /** The work so far. */
  public long used() {
    return used;
  }
}
