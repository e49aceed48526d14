package dev.sumac.format.internal.text;

import java.util.Locale;

/** Parses decimal numbers in place. The result is always that of {@link Double#parseDouble}. */
public final class Decimals {
  /** The most decimal places for which a few multiples of that power of five fit in a long. */
  static final int MAX_PLACES = 25;

  private static final long[] POWERS_OF_FIVE = new long[MAX_PLACES + 1];

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = new double[23];

  /** The first whole number that a double's significand cannot hold. */
  private static final long EXACT = 1L << 53;

  /** Digits stop accumulating here, before they overflow; the slow path reads the rest. */
  private static final long MANY_DIGITS = 900_000_000_000_000_000L;

  private static final int HUGE_EXPONENT = 100_000_000;

  static {
    for (int i = 0; i < POWERS_OF_FIVE.length; i++) {
      POWERS_OF_FIVE[i] = i == 0 ? 1 : 5 * POWERS_OF_FIVE[i - 1];
    }
    for (int i = 0; i < POWERS_OF_TEN.length; i++) {
      POWERS_OF_TEN[i] = i == 0 ? 1 : 10 * POWERS_OF_TEN[i - 1];
    }
  }

  private int end;

  public static long powerOfFive(int exponent) {
    return POWERS_OF_FIVE[exponent];
  }

  /** The whole number m for which a positive normal value is m times 2 to the (exponent - 52). */
  public static long significand(double value) {
    return (Double.doubleToRawLongBits(value) & (EXACT / 2 - 1)) | (EXACT / 2);
  }

  /** The number that is the whole of this text, or NaN. */
  public static double valueOf(String text) {
    Decimals decimals = new Decimals();
    double value = decimals.parse((text + ' ').toCharArray(), 0);
    return decimals.end == text.length() ? value : Double.NaN;
  }

  /** As {@link #valueOf}, but also takes the words for infinity that bounds use. */
  public static double valueOrInfinity(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> valueOf(text);
    };
  }

  /** Whether this is how Python, R or C prints the result of dividing zero by zero. */
  static boolean isNotANumber(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan", "na" -> true;
      default -> false;
    };
  }

  /** Where the last number ended; where it started if there was none. */
  public int end() {
    return end;
  }

  /** Parses the longest number at this position. Something other than a number must follow it. */
  public double parse(char[] text, int start) {
    int at = start;
    char c = text[at];
    boolean negative = c == '-';
    if (negative || c == '+') {
      c = text[++at];
    }
    int first = at;
    int point = -1;
    long digits = 0;
    for (; ; c = text[++at]) {
      if (c >= '0' && c <= '9') {
        digits = digits >= MANY_DIGITS ? digits : digits * 10 + (c - '0');
      } else if (c == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    if (at - first == (point < 0 ? 0 : 1)) {
      end = start;
      return Double.NaN;
    }
    end = at;
    int exponent = (point < 0 ? 0 : point + 1 - at) + (c == 'e' || c == 'E' ? exponent(text) : 0);
    if (digits <= EXACT && exponent <= 0 && exponent > -POWERS_OF_TEN.length && !negative) {
      // Both operands are exact, so the one operation rounds correctly.
      return digits / POWERS_OF_TEN[-exponent];
    }
    double value = scale(digits, exponent);
    if (Double.isNaN(value)) {
      return Double.parseDouble(new String(text, start, end - start));
    }
    return negative ? -value : value;
  }

  private int exponent(char[] text) {
    int at = end + 1;
    boolean negative = text[at] == '-';
    if (negative || text[at] == '+') {
      at++;
    }
    int exponent = 0;
    while (text[at] >= '0' && text[at] <= '9') {
      exponent = Math.min(HUGE_EXPONENT, exponent * 10 + (text[at++] - '0'));
      end = at;
    }
    return negative ? -exponent : exponent;
  }

  /** The nearest double to digits times a power of ten, or NaN if it is not quickly found. */
  private static double scale(long digits, int exponent) {
    if (digits == 0) {
      return 0;
    } else if (digits < MANY_DIGITS && exponent >= -MAX_PLACES && exponent < 0) {
      return Math.scalb(divide(digits, POWERS_OF_FIVE[-exponent]), exponent);
    }
    return Double.NaN;
  }

  /**
   * Corrects the floating-point quotient by its exact remainder. The quotient is off by at most
   * three units, so the remainder is small and arithmetic modulo 2^64 finds it. The divisor is odd,
   * so there is no tie.
   */
  private static double divide(long dividend, long divisor) {
    double estimate = (double) dividend / (double) divisor;
    int shift = 52 - Math.getExponent(estimate);
    long significand = significand(estimate);
    long remainder = (shift < Long.SIZE ? dividend << shift : 0) - significand * divisor;
    significand += Math.floorDiv(remainder + divisor / 2, divisor);
    boolean sameBinade = significand > EXACT / 2 && significand < EXACT;
    return shift >= 0 && sameBinade ? Math.scalb((double) significand, -shift) : Double.NaN;
  }
}
