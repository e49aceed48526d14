package dev.sumac.cli.batch;

import dev.sumac.core.InvalidInputException;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Finds a name as a person or a spreadsheet may have respelt it. Each step forgives more than the
 * one before, and the first that matches decides, so an exact name always wins.
 */
public final class LooseNames {
  /** What {@link #find} returns for text that is no name. */
  public static final int NONE = -1;

  private static final int LONGEST_NUMBER = 40;
  private static final Pattern WORD_BREAK = Pattern.compile("(?<=\\p{L})[ _]++(?=\\p{L})");
  private static final List<UnaryOperator<String>> STEPS =
      List.of(
          text -> text,
          LooseNames::trim,
          LooseNames::fold,
          LooseNames::foldNumber,
          LooseNames::joinWords);

  private final List<String> names;

  /** By step, the names under each key. A step is indexed when it is first needed. */
  private final List<Map<String, List<Integer>>> indices = new ArrayList<>();

  /** Prepares to look among these distinct names. */
  public LooseNames(List<String> names) {
    this.names = names;
  }

  /**
   * The position of the name that this text stands for, or {@link #NONE}.
   *
   * @throws InvalidInputException if it could stand for several
   */
  public int find(String text) {
    List<Integer> found = candidates(text);
    if (found.size() > 1) {
      throw new InvalidInputException(
          "'"
              + text
              + "' could be '"
              + names.get(found.get(0))
              + "' or '"
              + names.get(found.get(1))
              + "'; spell it exactly");
    }
    return found.isEmpty() ? NONE : found.get(0);
  }

  boolean knows(String text) {
    return !candidates(text).isEmpty();
  }

  private synchronized List<Integer> candidates(String text) {
    for (int step = 0; step < STEPS.size(); step++) {
      if (step == indices.size()) {
        indices.add(index(STEPS.get(step)));
      }
      List<Integer> found = indices.get(step).get(STEPS.get(step).apply(text));
      if (found != null) {
        return found;
      }
    }
    return List.of();
  }

  private Map<String, List<Integer>> index(UnaryOperator<String> key) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      index.computeIfAbsent(key.apply(names.get(i)), k -> new ArrayList<>()).add(i);
    }
    return index;
  }

  /** Without the spaces at either end, no-break and invisible ones included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  /** Also ignores letter case, how accents are encoded, and the apostrophe that marks text. */
  private static String fold(String text) {
    String plain = Normalizer.normalize(trim(text), Normalizer.Form.NFC).replace('\u00a0', ' ');
    return (plain.startsWith("'") ? plain.substring(1) : plain).toLowerCase(Locale.ROOT);
  }

  /** Also ignores spaces and underscores between letters. Between digits they may mean a range. */
  private static String joinWords(String text) {
    return WORD_BREAK.matcher(fold(text)).replaceAll("");
  }

  /** Also reads 1.0, 1,0 and 01 as 1. A comma before three digits might mark thousands instead. */
  private static String foldNumber(String text) {
    String folded = fold(text);
    int comma = folded.indexOf(',');
    if (folded.isEmpty()
        || folded.length() > LONGEST_NUMBER
        || !Character.isDigit(folded.charAt(folded.length() - 1))
        || (comma >= 0 && comma == folded.length() - 4)) {
      return folded;
    }
    try {
      return new BigDecimal(folded.replace(',', '.')).stripTrailingZeros().toString();
    } catch (NumberFormatException | ArithmeticException notANumber) {
      return folded;
    }
  }
}
