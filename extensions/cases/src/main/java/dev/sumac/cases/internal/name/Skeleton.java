package dev.sumac.cases.internal.name;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/**
 * What survives when a program turns a name into an identifier: its letters and digits, in lower
 * case and without accents.
 *
 * @param key those characters, with a space wherever punctuation parted two digits
 * @param gaps the punctuation before each of them, and after the last
 */
record Skeleton(String key, List<String> gaps) {
  static Skeleton of(String text) {
    String plain = Normalizer.normalize(Spelling.fold(text), Normalizer.Form.NFD);
    StringBuilder key = new StringBuilder();
    List<String> gaps = new ArrayList<>();
    StringBuilder gap = new StringBuilder();
    int last = 0;
    for (int i = 0; i < plain.length(); i = plain.offsetByCodePoints(i, 1)) {
      int c = plain.codePointAt(i);
      if (!isLetterOrDigit(c)) {
        gap.appendCodePoint(c);
      } else if (!isAccent(c) || !gap.isEmpty()) {
        if (Character.isDigit(c) && Character.isDigit(last) && !gap.isEmpty()) {
          key.append(' ');
        }
        key.appendCodePoint(c);
        gaps.add(gap.toString());
        gap.setLength(0);
        last = c;
      }
    }
    gaps.add(gap.toString());
    return new Skeleton(key.toString(), gaps);
  }

  /** The key of two texts with punctuation between them, from the key of each. */
  static String joined(String first, String second) {
    boolean partsDigits =
        !first.isEmpty()
            && !second.isEmpty()
            && Character.isDigit(first.codePointBefore(first.length()))
            && Character.isDigit(second.codePointAt(0));
    return partsDigits ? first + " " + second : first + second;
  }

  /** The marks with which many scripts write their vowels count as letters. */
  static boolean isLetterOrDigit(int c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.OTHER_NUMBER;
  }

  private static boolean isAccent(int c) {
    return c >= 0x300 && c <= 0x36f;
  }
}
