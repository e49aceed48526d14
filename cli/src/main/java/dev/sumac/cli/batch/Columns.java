package dev.sumac.cli.batch;

import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A header matched to a network: which columns are variables, and which only pass through. */
public final class Columns {
  private final List<String> names;
  private final List<StateColumn> observed = new ArrayList<>();
  private final List<String> others = new ArrayList<>();

  Columns(List<String> header, Network network, LooseNames variables) {
    int named = header.size();
    while (LooseNames.trim(header.get(named - 1)).isEmpty()) {
      named--;
    }
    // Separators that only trail the header are a spreadsheet's unused columns.
    names = List.copyOf(header.subList(0, named));
    Map<Integer, String> taken = new HashMap<>();
    for (int position = 0; position < named; position++) {
      String name = names.get(position);
      int found = variables.find(name);
      if (found == LooseNames.NONE) {
        others.add(name);
        continue;
      }
      String earlier = taken.put(found, name);
      if (earlier != null) {
        throw new InvalidInputException(
            "columns '"
                + earlier
                + "' and '"
                + name
                + "' are both variable '"
                + network.variable(found)
                + "'");
      }
      observed.add(new StateColumn(position, network.variable(found)));
    }
  }

  /** The header, as it was written. */
  public List<String> names() {
    return names;
  }

  /** The variables that have a column. */
  public List<Variable> variables() {
    return observed.stream().map(column -> column.variable).toList();
  }

  /** The names of the columns that are no variable. */
  public List<String> others() {
    return others;
  }

  /**
   * Writes the state of each variable that has a column, at its index.
   *
   * @throws InvalidInputException if the row does not fit the header or the network
   */
  public void decode(Row row, int[] states) {
    List<String> cells = row.cells();
    if (cells.size() != names.size()) {
      requireNothingBeyond(cells);
    }
    for (StateColumn column : observed) {
      states[column.variable.index()] = column.state(cells.get(column.position));
    }
  }

  /** A cell too few or too many may have shifted the others into the wrong columns. */
  private void requireNothingBeyond(List<String> cells) {
    List<String> beyond = cells.subList(Math.min(names.size(), cells.size()), cells.size());
    if (beyond.isEmpty() || Layout.filled(beyond) > 0) {
      throw new InvalidInputException(
          "the header has "
              + names.size()
              + " columns and this row "
              + cells.size()
              + (beyond.isEmpty() ? "" : ", with " + beyond + " left over"));
    }
  }
}
