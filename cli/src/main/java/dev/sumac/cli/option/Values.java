package dev.sumac.cli.option;

import dev.sumac.cases.internal.value.Numerals;
import dev.sumac.core.InvalidInputException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parsers for the values of options. */
public final class Values {
  private Values() {}

  public static Path path(String text) {
    if (text.isEmpty()) {
      throw expected("a file name", text);
    }
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InvalidInputException("'" + text + "' is not a file name: " + e.getReason(), e);
    }
  }

  public static Charset charset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw expected("an encoding such as windows-1251", text);
    }
  }

  public static long integer(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw expected("a whole number", text);
    }
  }

  public static int positive(String text) {
    long value = integer(text);
    if (value < 1 || value > Integer.MAX_VALUE) {
      throw expected("a whole number from 1 to " + Integer.MAX_VALUE, text);
    }
    return (int) value;
  }

  /** A finite number that is not negative. */
  public static double number(String text) {
    return Numerals.nonNegative(text);
  }

  public static Duration seconds(String text) {
    return Duration.ofNanos((long) (number(text) * 1e9));
  }

  /** Bytes, or a number with k, m, g or t for powers of 1,024, as the JVM's own options take. */
  public static long bytes(String text) {
    Matcher size =
        Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmgt])i?)?b?")
            .matcher(text.toLowerCase(Locale.ROOT));
    if (size.matches()) {
      int power = size.group(2) == null ? 0 : 1 + "kmgt".indexOf(size.group(2));
      long bytes = (long) (number(size.group(1)) * Math.pow(1024, power));
      if (bytes > 0) {
        return bytes;
      }
    }
    throw expected("a size such as 500m or 2g", text);
  }

  /** One of these constants, in any letter case and with a hyphen for an underscore. */
  public static <E extends Enum<E>> E choice(String text, List<E> choices) {
    List<String> words = new ArrayList<>();
    for (E choice : choices) {
      String word = choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (word.equalsIgnoreCase(text)) {
        return choice;
      }
      words.add(word);
    }
    throw expected("one of " + String.join(", ", words), text);
  }

  private static InvalidInputException expected(String what, String text) {
    return new InvalidInputException("expected " + what + ", not '" + text + "'");
  }
}
