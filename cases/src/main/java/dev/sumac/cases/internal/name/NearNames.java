package dev.sumac.cases.internal.name;

import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the variable that a text resembles without being its name: one letter is wrong, or the name
 * is among its words. A resemblance is only ever the ground for a warning.
 */
public final class NearNames {
  /** Among shorter names, nearly any is one letter from another. */
  private static final int SHORTEST_MISTYPED = 3;

  private static final int SHORTEST_CONTAINED = 3;
  private static final int LONGEST = 64;

  private final Map<String, Variable> byKey = new HashMap<>();

  /** Two keys are one slip apart if they are equal after each has lost at most one letter. */
  private final Map<String, Variable> byShortenedKey = new HashMap<>();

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
      shortenings(key).forEach(shortened -> byShortenedKey.putIfAbsent(shortened, variable));
    }
  }

  /** A variable that this text resembles. */
  public Optional<Variable> near(String text) {
    String key = Skeleton.of(text).key();
    Variable found = byKey.get(key);
    for (String shortened : shortenings(key)) {
      found = found != null ? found : byShortenedKey.get(shortened);
    }
    return found != null ? Optional.of(found) : amongWords(text);
  }

  private Optional<Variable> amongWords(String text) {
    List<String> words =
        text.length() > LONGEST ? List.of() : List.of(text.split("[^\\p{L}\\p{M}\\p{N}]+"));
    for (int length = words.size(); length > 0; length--) {
      for (int from = 0; from + length <= words.size(); from++) {
        String key = Skeleton.of(String.join(" ", words.subList(from, from + length))).key();
        if (key.length() >= SHORTEST_CONTAINED && byKey.containsKey(key)) {
          return Optional.of(byKey.get(key));
        }
      }
    }
    return Optional.empty();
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
