package dev.sumac.core;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The numbers that a state stands for. An end may be infinite, and a single number is an interval
 * that includes both of its equal ends.
 */
public record Interval(double low, boolean includesLow, double high, boolean includesHigh) {
  /** Checks that the interval holds a number. */
  public Interval {
    if (!(low < high || (low == high && includesLow && includesHigh))) {
      throw new InvalidInputException(
          "the interval " + text(low, includesLow, high, includesHigh) + " holds no number");
    }
    // Turns -0.0 into 0.0, which a record would otherwise tell apart.
    low += 0.0;
    high += 0.0;
  }

  /**
   * The n intervals between n + 1 bounds, which all rise or all fall. A bound belongs to the
   * interval above it, and the highest to the interval below it. A bound given twice is an interval
   * of that one number, and belongs to no other.
   *
   * @throws InvalidInputException if the bounds are out of order, or fewer than two
   */
  public static List<Interval> between(double... bounds) {
    int last = bounds.length - 1;
    if (last < 1) {
      throw new InvalidInputException("an interval needs two bounds");
    }
    boolean falling = bounds[0] > bounds[last];
    List<Interval> intervals = new ArrayList<>();
    boolean afterPoint = false;
    for (int i = 0; i < last; i++) {
      double low = bounds[falling ? last - i : i];
      double high = bounds[falling ? last - i - 1 : i + 1];
      if (!(low < high || (low == high && !afterPoint))) {
        throw new InvalidInputException(
            "the bounds " + text(low) + " and " + text(high) + " are out of order");
      }
      intervals.add(new Interval(low, !afterPoint, high, low == high || i == last - 1));
      afterPoint = low == high;
    }
    if (falling) {
      Collections.reverse(intervals);
    }
    return List.copyOf(intervals);
  }

  /** Whether the number is in the interval. */
  public boolean contains(double value) {
    return (includesLow ? value >= low : value > low)
        && (includesHigh ? value <= high : value < high);
  }

  /** As in {@code [0, 2.5)}: a square bracket includes its end, and {@code inf} is infinity. */
  @Override
  public String toString() {
    return text(low, includesLow, high, includesHigh);
  }

  private static String text(double low, boolean includesLow, double high, boolean includesHigh) {
    return (includesLow ? "[" : "(") + text(low) + ", " + text(high) + (includesHigh ? "]" : ")");
  }

  static String text(double number) {
    if (Double.isInfinite(number)) {
      return number < 0 ? "-inf" : "inf";
    }
    double size = Math.abs(number);
    return number == 0 || (size >= 1e-6 && size < 1e15)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }
}
