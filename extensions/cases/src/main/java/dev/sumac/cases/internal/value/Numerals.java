package dev.sumac.cases.internal.value;

import dev.sumac.cases.internal.name.Spelling;
import dev.sumac.core.InvalidInputException;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as people and programs write them. */
public final class Numerals {
  private static final int LONGEST = 400;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(?:\\d++(?:[.,]\\d*+)?|[.,]\\d++)(?:e[-+]?\\d++)?");
  private static final Pattern INFINITE = Pattern.compile("[-+]?(?:inf|infinity|\u221e)");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:,\\d{3})++(?:\\.\\d++)?");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[. \u00a0\u202f]\\d{3})++(?:,\\d++)?");

  private Numerals() {}

  /** The numbers that a text may mean: none, one, or two for the likes of 1,500. */
  static double[] readings(String trimmed) {
    if (trimmed.isEmpty() || trimmed.length() > LONGEST) {
      return new double[0];
    }
    String text = Spelling.narrow(trimmed).toLowerCase(Locale.ROOT).replace('\u2212', '-');
    boolean grouped = text.indexOf(',') > 0 && COMMA_GROUPS.matcher(text).matches();
    if (DECIMAL.matcher(text).matches()) {
      double decimal = Double.parseDouble(text.replace(',', '.'));
      return grouped
          ? new double[] {decimal, Double.parseDouble(text.replace(",", ""))}
          : new double[] {decimal};
    } else if (grouped) {
      return new double[] {Double.parseDouble(text.replace(",", ""))};
    } else if (POINT_GROUPS.matcher(text).matches()) {
      return new double[] {Double.parseDouble(text.replaceAll("[^-\\d,]", "").replace(',', '.'))};
    } else if (INFINITE.matcher(text).matches()) {
      return new double[] {
        text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY
      };
    }
    return new double[0];
  }

  /**
   * A finite number that is not negative. Java's own parser would take "1d" and "NaN" too.
   *
   * @throws InvalidInputException if it is anything else
   */
  public static double nonNegative(String text) {
    String expected = "a number";
    try {
      BigDecimal exact = new BigDecimal(text.strip());
      double value = exact.doubleValue();
      if (exact.signum() == 0 || (value > 0 && value < Double.POSITIVE_INFINITY)) {
        return value;
      }
      expected = exact.signum() < 0 ? "zero or more" : "a number from 1e-323 to 1e308";
    } catch (NumberFormatException notANumber) {
      // The message below says so.
    }
    throw new InvalidInputException("expected " + expected + ", not '" + text + "'");
  }
}
