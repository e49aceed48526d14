package dev.sumac.cli.batch;

import dev.sumac.core.Evaluator;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Variable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A column that holds the states of one variable. Threads may share it. */
final class StateColumn {
  private static final List<String> UNOBSERVED = List.of("", "NA", "?", "*");
  private static final int REMEMBERED_SPELLINGS = 100;

  final int position;
  final Variable variable;
  private final LooseNames states;
  private final Map<String, Integer> seen = new ConcurrentHashMap<>();

  StateColumn(int position, Variable variable) {
    this.position = position;
    this.variable = variable;
    this.states = new LooseNames(variable.states());
  }

  /**
   * The state that a cell stands for, or {@link Evaluator#UNOBSERVED}.
   *
   * @throws InvalidInputException with the nearest names, if it stands for neither
   */
  int state(String cell) {
    Integer known = seen.get(cell);
    if (known != null) {
      return known;
    }
    int state = states.find(cell);
    if (state == LooseNames.NONE) {
      String trimmed = LooseNames.trim(cell);
      boolean unobserved = UNOBSERVED.stream().anyMatch(trimmed::equalsIgnoreCase);
      state = unobserved ? Evaluator.UNOBSERVED : variable.stateIndex(trimmed);
    }
    if (seen.size() < variable.size() + REMEMBERED_SPELLINGS) {
      seen.put(cell, state);
    }
    return state;
  }
}
