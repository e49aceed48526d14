package dev.sumac.cases.internal.name;

import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds the variable that a text resembles without being its name: one letter is wrong, or the name
 * is among its words. A resemblance is only ever the ground for a warning.
 */
public final class NearNames {
  /** Among shorter names, nearly any is one letter from another. */
  private static final int SHORTEST_MISTYPED = 3;

  private static final int SHORTEST_CONTAINED = 3;
  private static final int LONGEST = 64;
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  private final Map<String, Variable> byKey = new HashMap<>();

  /** Two keys are one slip apart if they are equal after each has lost at most one letter. */
  private final Map<String, Variable> byShortenedKey = new HashMap<>();

  private int longestKey;

  /** Prepares to look among these variables, of which the earlier are preferred. */
  public NearNames(List<Variable> variables) {
    for (Variable variable : variables) {
      add(variable.name(), variable);
      variable.title().ifPresent(title -> add(title, variable));
    }
  }

  private void add(String name, Variable variable) {
    String key = Skeleton.of(name).key();
    if (!key.isEmpty()) {
      byKey.putIfAbsent(key, variable);
      longestKey = Math.max(longestKey, key.length());
      shortenings(key).forEach(shortened -> byShortenedKey.putIfAbsent(shortened, variable));
    }
  }

  /** A variable that this text resembles. */
  public Optional<Variable> near(String text) {
    String key = Skeleton.of(text).key();
    Variable found = byKey.get(key);
    for (String shortened : key.length() > longestKey + 1 ? List.<String>of() : shortenings(key)) {
      found = found != null ? found : byShortenedKey.get(shortened);
    }
    return found != null ? Optional.of(found) : amongWords(text);
  }

  /** The variable with the longest name that is a run of the text's words. */
  private Optional<Variable> amongWords(String text) {
    List<String> words =
        text.length() > LONGEST
            ? List.of()
            : WORD_BREAK.splitAsStream(text).map(word -> Skeleton.of(word).key()).toList();
    String best = "";
    for (int from = 0; from < words.size(); from++) {
      String key = "";
      for (int to = from; to < words.size() && key.length() < longestKey; to++) {
        key = Skeleton.joined(key, words.get(to));
        best = (key.length() > best.length() && byKey.containsKey(key)) ? key : best;
      }
    }
    return Optional.ofNullable(best.length() < SHORTEST_CONTAINED ? null : byKey.get(best));
  }

  /** Digits are never dropped, since x7 is no slip for x8. */
  private static List<String> shortenings(String key) {
    if (key.length() < SHORTEST_MISTYPED || key.length() > LONGEST) {
      return List.of();
    }
    List<String> shortenings = new ArrayList<>(List.of(key));
    for (int i = 0; key.length() > SHORTEST_MISTYPED && i < key.length(); i++) {
      if (!Character.isDigit(key.charAt(i))) {
        shortenings.add(key.substring(0, i) + key.substring(i + 1));
      }
    }
    return shortenings;
  }
}
