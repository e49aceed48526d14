package dev.sumac.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A discrete variable of a {@link Network}. Immutable. */
public final class Variable {
  private final int index;
  private final String name;
  private final List<String> states;
  private final Map<String, Integer> stateIndices = new HashMap<>();

  Variable(int index, String name, List<String> states) {
    this.index = index;
    this.name = name;
    this.states = List.copyOf(states);
    if (states.isEmpty()) {
      throw new InvalidInputException("variable '" + name + "' has no states");
    }
    for (String state : states) {
      if (stateIndices.putIfAbsent(state, stateIndices.size()) != null) {
        throw new InvalidInputException(
            "variable '" + name + "' has two states named '" + state + "'");
      }
    }
  }

  /** The position in {@link Network#variables()}. */
  public int index() {
    return index;
  }

  /** The name, exactly as declared. */
  public String name() {
    return name;
  }

  /** The names of the states, in their declared order. */
  public List<String> states() {
    return states;
  }

  /** The number of states. */
  public int size() {
    return states.size();
  }

  /**
   * The index of the state with this name. A name is never read as a number.
   *
   * @throws InvalidInputException with the nearest valid names, if there is no such state
   */
  public int stateIndex(String state) {
    Integer found = stateIndices.get(state);
    if (found == null) {
      throw new InvalidInputException(
          "variable '" + name + "' has no state '" + state + "'; " + Names.suggest(state, states));
    }
    return found;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Variable that
            && index == that.index
            && name.equals(that.name)
            && states.equals(that.states));
  }

  @Override
  public int hashCode() {
    return 31 * index + name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
