package dev.sumac.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Suggestions for a misspelt name. */
final class Names {
  private static final int LIST_ALL_UP_TO = 6;
  private static final int SUGGESTIONS = 3;
  private static final int COMPARED_LENGTH = 100;

  private Names() {}

  /** A clause that lists the valid names, or the nearest of them if there are many. */
  static String suggest(String given, Collection<String> valid) {
    if (valid.size() <= LIST_ALL_UP_TO) {
      return "valid names: " + String.join(", ", valid);
    }
    return valid.stream()
        .map(name -> Map.entry(name, distance(fold(given), fold(name))))
        .sorted(Comparator.comparingInt(Map.Entry::getValue))
        .limit(SUGGESTIONS)
        .map(Map.Entry::getKey)
        .collect(Collectors.joining(", ", "nearest names: ", ""));
  }

  private static String fold(String name) {
    return name.substring(0, Math.min(name.length(), COMPARED_LENGTH)).toLowerCase(Locale.ROOT);
  }

  /** Edit distance, discounted when one name holds the other. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return b.contains(a) ? Math.min(2, row[b.length()]) : row[b.length()];
  }
}
