package dev.sumac.format.internal.detail;

import dev.sumac.core.Interval;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Position;
import dev.sumac.core.Variable;
import dev.sumac.format.internal.text.Decimals;
import dev.sumac.format.internal.text.SourceFile;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.StringTokenizer;

/** A variable's details as text, and Sumac's own properties for what a format has no place for. */
public final class DetailText {
  public static final String INTERVALS = "sumac_intervals";
  static final String TITLE = "sumac_title";

  /** JavaBayes's property, which Weka and others read too. */
  static final String POSITION = "position";

  /** These would end a property, or confuse another tool's reader of BIF. */
  private static final String ESCAPED = "%\";={}/";

  private static final int ESCAPE_DIGITS = 4;

  private DetailText() {}

  /** The {@code key = value} properties that hold a variable's details in BIF and XMLBIF. */
  public static List<String> properties(Variable variable) {
    List<String> properties = new ArrayList<>();
    if (variable.position().isPresent()) {
      properties.add(POSITION + " = " + pixels(variable.position().get(), ", "));
    }
    if (variable.title().isPresent()) {
      properties.add(TITLE + " = " + escape(variable.title().get()));
    }
    if (variable.declaresIntervals()) {
      properties.add(INTERVALS + " = " + intervals(variable));
    }
    return properties;
  }

  /** A position in round brackets, in the whole numbers that other tools need. */
  public static String pixels(Position position, String separator) {
    return "(" + Math.round(position.x()) + separator + Math.round(position.y()) + ")";
  }

  /** A variable's intervals in full, as in {@code (0, 1] (1, inf]}. */
  public static String intervals(Variable variable) {
    StringJoiner text = new StringJoiner(" ");
    for (Interval interval : variable.intervals()) {
      text.add(interval.toString());
    }
    return text.toString();
  }

  /** The rising bounds that say exactly what the variable's intervals do; empty if none can. */
  public static String bounds(Variable variable, String infinity) {
    List<Interval> intervals = variable.intervals();
    double[] bounds = new double[intervals.size() + 1];
    bounds[0] = intervals.get(0).low();
    for (int s = 0; s < intervals.size(); s++) {
      bounds[s + 1] = intervals.get(s).high();
      if (intervals.get(s).low() != bounds[s]) {
        return "";
      }
    }
    return Interval.between(bounds).equals(intervals) ? numbers(bounds, infinity) : "";
  }

  /** The rising numbers that the states stand for; empty unless each stands for just one. */
  public static String values(Variable variable, String infinity) {
    double[] values = new double[variable.size()];
    for (int s = 0; s < values.length; s++) {
      Interval interval = variable.intervals().get(s);
      values[s] = interval.low();
      if (interval.high() != values[s] || (s > 0 && values[s] < values[s - 1])) {
        return "";
      }
    }
    return numbers(values, infinity);
  }

  private static String numbers(double[] numbers, String infinity) {
    StringJoiner text = new StringJoiner(" ");
    for (double number : numbers) {
      String written = Double.toString(number).replace("Infinity", infinity);
      text.add(written.endsWith(".0") ? written.substring(0, written.length() - 2) : written);
    }
    return text.toString();
  }

  static List<Interval> parseIntervals(String text) {
    List<Interval> intervals = new ArrayList<>();
    for (StringTokenizer ends = new StringTokenizer(text, ", \t\n\u00a0"); ends.hasMoreTokens(); ) {
      String low = ends.nextToken();
      String high = ends.hasMoreTokens() ? ends.nextToken() : "?";
      int last = high.length() - 1;
      if ("[(".indexOf(low.charAt(0)) < 0 || "])".indexOf(high.charAt(last)) < 0) {
        throw new InvalidInputException(SourceFile.quote(low + ", " + high) + " is no interval");
      }
      intervals.add(
          new Interval(
              parseBound(low.substring(1)),
              low.startsWith("["),
              parseBound(high.substring(0, last)),
              high.endsWith("]")));
    }
    return intervals;
  }

  static double parseBound(String word) {
    double bound = Decimals.valueOrInfinity(word);
    if (Double.isNaN(bound)) {
      throw new InvalidInputException(SourceFile.quote(word) + " is not a number");
    }
    return bound;
  }

  /** Writes an awkward character as a percent sign and the four hexadecimal digits of its code. */
  private static String escape(String title) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < title.length(); i++) {
      char c = title.charAt(i);
      boolean outerBlank = Character.isSpaceChar(c) && (i == 0 || i == title.length() - 1);
      if (c < ' ' || c >= Character.MIN_SURROGATE || outerBlank || ESCAPED.indexOf(c) >= 0) {
        text.append('%').append(HexFormat.of().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }

  static String unescape(String text) {
    StringBuilder title = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (isEscape(text, i)) {
        title.append((char) HexFormat.fromHexDigits(text, i + 1, i + 1 + ESCAPE_DIGITS));
        i += ESCAPE_DIGITS;
      } else {
        title.append(text.charAt(i));
      }
    }
    return title.toString();
  }

  private static boolean isEscape(String text, int at) {
    boolean escape = text.charAt(at) == '%' && at + ESCAPE_DIGITS < text.length();
    for (int i = 1; escape && i <= ESCAPE_DIGITS; i++) {
      escape = HexFormat.isHexDigit(text.charAt(at + i));
    }
    return escape;
  }
}
