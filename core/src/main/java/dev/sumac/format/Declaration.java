package dev.sumac.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A variable as a file declares it. */
final class Declaration {
  /** Up to this many states, comparing them in turn costs less than building a map. */
  private static final int FEW_STATES = 32;

  private final String name;
  private final List<String> states;
  private final int line;
  private @Nullable Map<String, Integer> indices;

  Declaration(String name, List<String> states, int line) {
    this.name = name;
    this.states = states;
    this.line = line;
  }

  String name() {
    return name;
  }

  List<String> states() {
    return states;
  }

  int size() {
    return states.size();
  }

  int line() {
    return line;
  }

  /** The index of a state, or -1. */
  int indexOf(String state) {
    if (states.size() <= FEW_STATES) {
      return states.indexOf(state);
    }
    if (indices == null) {
      indices = new HashMap<>();
      for (int s = 0; s < states.size(); s++) {
        indices.put(states.get(s), s);
      }
    }
    return indices.getOrDefault(state, -1);
  }
}
