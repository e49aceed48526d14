package dev.sumac.format;

/** Parses decimal numbers in place. The result is always that of {@link Double#parseDouble}. */
final class Decimals {
  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** The largest whole number below which a double holds them all. */
  private static final long EXACT = 1L << 53;

  /** Exponents stop growing here; the slow path reads the real one. */
  private static final int HUGE_EXPONENT = 100_000_000;

  private int end;

  /** Where the last number ended; where it started if there was none. */
  int end() {
    return end;
  }

  /** Parses the longest number at this position. Something other than a number must follow it. */
  double parse(char[] text, int start) {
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
        digits = digits > EXACT ? digits : digits * 10 + (c - '0');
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
    if (digits > EXACT || Math.abs(exponent) >= POWERS.length) {
      return Double.parseDouble(new String(text, start, end - start));
    }
    // Both operands are exact, so the one operation rounds correctly.
    double value = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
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
}
