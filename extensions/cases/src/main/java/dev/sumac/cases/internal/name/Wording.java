package dev.sumac.cases.internal.name;

import java.util.List;
import java.util.stream.Collectors;

/** Names and counts as a message shows them. */
public final class Wording {
  private static final int LONGEST_SHOWN = 60;

  private Wording() {}

  /** A text in quotes, cut if it is long. */
  public static String quoted(String text) {
    return "'"
        + (text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text)
        + "'";
  }

  /** The first few items between commas, and how many more there are. */
  public static String some(List<String> items, int most) {
    String shown = items.stream().limit(most).collect(Collectors.joining(", "));
    return items.size() > most ? shown + " and " + count(items.size() - most) + " more" : shown;
  }

  /** A whole number with its thousands apart. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /**
   * Spells out control characters, with which a name from a file could take over a terminal.
   *
   * @param kept those that stay as they are
   */
  public static String printable(String text, String kept) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) && kept.indexOf(c) < 0) {
        safe.append(c < 16 ? "\\x0" : "\\x").append(Integer.toHexString(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }
}
