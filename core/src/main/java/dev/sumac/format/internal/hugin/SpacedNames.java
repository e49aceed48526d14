package dev.sumac.format.internal.hugin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the nodes in a list of words. pgmpy writes a name with spaces in it bare, and separates
 * parents by spaces too, so only the declared names show where one ends.
 */
final class SpacedNames {
  /** The most words in one name. */
  static final int MOST_WORDS = 32;

  private final Set<String> declared = new HashSet<>();
  private int longest = 1;

  /** Notes a node, and returns its name. */
  String declare(List<String> words) {
    String name = String.join(" ", words);
    declared.add(name);
    longest = Math.max(longest, words.size());
    return name;
  }

  boolean isOneName(List<String> words) {
    return words.size() == 1 || declared.contains(String.join(" ", words));
  }

  /**
   * The names that these words make up: empty if they can be split in two ways, and the words
   * themselves if in none.
   */
  Optional<List<String>> split(List<String> words) {
    // For the first n words: the ways to split them, counted up to 2, and where the last name
    // starts.
    int[] ways = new int[words.size() + 1];
    int[] lastStart = new int[words.size() + 1];
    ways[0] = 1;
    for (int end = 1; longest > 1 && end <= words.size(); end++) {
      for (int start = Math.max(0, end - longest); start < end; start++) {
        if (ways[start] > 0 && declared.contains(String.join(" ", words.subList(start, end)))) {
          ways[end] = Math.min(2, ways[end] + ways[start]);
          lastStart[end] = start;
        }
      }
    }
    if (ways[words.size()] != 1) {
      return ways[words.size()] == 0 ? Optional.of(words) : Optional.empty();
    }
    List<String> names = new ArrayList<>();
    for (int end = words.size(); end > 0; end = lastStart[end]) {
      names.add(String.join(" ", words.subList(lastStart[end], end)));
    }
    Collections.reverse(names);
    return Optional.of(names);
  }
}
