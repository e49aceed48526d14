package dev.sumac.format;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A variable as a file declares it. */
final class Declaration {
  private final String name;
  private final List<String> states;
  private final int line;
  private final Map<String, Integer> indices = new HashMap<>();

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
    if (indices.isEmpty()) {
      for (int s = 0; s < states.size(); s++) {
        indices.put(states.get(s), s);
      }
    }
    return indices.getOrDefault(state, -1);
  }
}
