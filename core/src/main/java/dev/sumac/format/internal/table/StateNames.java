package dev.sumac.format.internal.table;

import java.util.ArrayList;
import java.util.List;

/** Names for states that a file leaves without one. */
public final class StateNames {
  private StateNames() {}

  /** The intervals between these boundaries, such as {@code 0 to 10}. */
  public static List<String> intervals(List<String> boundaries) {
    List<String> names = new ArrayList<>();
    for (int i = 1; i < boundaries.size(); i++) {
      names.add(boundaries.get(i - 1) + " to " + boundaries.get(i));
    }
    return names;
  }

  /** Replaces each empty name by the state's value if all have one, and otherwise by its index. */
  public static List<String> fill(List<String> names, List<String> values) {
    List<String> filled = new ArrayList<>(names);
    for (int s = 0; s < names.size(); s++) {
      if (names.get(s).isEmpty()) {
        filled.set(s, values.size() == names.size() ? values.get(s) : Integer.toString(s));
      }
    }
    return filled;
  }
}
