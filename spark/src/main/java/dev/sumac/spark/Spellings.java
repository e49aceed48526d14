package dev.sumac.spark;

import dev.sumac.core.InvalidInputException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds a name in a value whose type may have respelt it: Spark infers the state TRUE to be the
 * boolean true, and the state 1 to be the double 1.0. The closest spelling wins.
 */
final class Spellings {
  private static final List<UnaryOperator<String>> KEYS =
      List.of(text -> text, String::strip, Spellings::caseless, Spellings::numeric);

  private Spellings() {}

  /**
   * The position of the name that the text stands for, if any.
   *
   * @throws InvalidInputException if it could stand for several
   */
  static OptionalInt find(String text, List<String> names) {
    for (UnaryOperator<String> key : KEYS) {
      String wanted = key.apply(text);
      int[] found =
          IntStream.range(0, names.size())
              .filter(i -> key.apply(names.get(i)).equals(wanted))
              .toArray();
      if (found.length > 1) {
        throw new InvalidInputException(
            "'%s' could be '%s' or '%s'; spell it exactly"
                .formatted(text, names.get(found[0]), names.get(found[1])));
      }
      if (found.length == 1) {
        return OptionalInt.of(found[0]);
      }
    }
    return OptionalInt.empty();
  }

  private static String caseless(String text) {
    return text.strip().toLowerCase(Locale.ROOT);
  }

  private static String numeric(String text) {
    return text.length() <= 40 && text.strip().matches("[-+]?\\d*\\.?\\d+([eE][-+]?\\d{1,3})?")
        ? new BigDecimal(text.strip()).stripTrailingZeros().toString()
        : caseless(text);
  }
}
