package dev.sumac.core;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows of hard evidence for {@link Model#evaluate}, held by column. Reusable; not thread-safe. */
public final class Cases {
  private final Network network;
  private final int rows;
  private final int[] @Nullable [] columns;

  /** Creates this many cases, with nothing observed. */
  public Cases(Network network, int rows) {
    if (rows < 0) {
      throw new InvalidInputException("the number of cases is negative: " + rows);
    }
    this.network = network;
    this.rows = rows;
    this.columns = new int[network.variables().size()][];
  }

  /** The network whose variables are the columns. */
  public Network network() {
    return network;
  }

  /** The number of cases. */
  public int rows() {
    return rows;
  }

  /** Sets the observed state of a variable in one case, by name. */
  public void set(int row, String variable, String state) {
    Variable found = network.variable(variable);
    set(row, found.index(), found.stateIndex(state));
  }

  /** Sets the observed state, or {@link Evaluator#UNOBSERVED}, of a variable in one case. */
  public void set(int row, int variable, int state) {
    Objects.checkIndex(row, rows);
    if (state < Evaluator.UNOBSERVED || state >= network.variable(variable).size()) {
      throw new InvalidInputException(
          "variable '" + network.variable(variable) + "' has no state with index " + state);
    }
    int[] column = columns[variable];
    if (column == null) {
      if (state == Evaluator.UNOBSERVED) {
        return;
      }
      column = new int[rows];
      Arrays.fill(column, Evaluator.UNOBSERVED);
      columns[variable] = column;
    }
    column[row] = state;
  }

  /** The observed state, or {@link Evaluator#UNOBSERVED}, of a variable in one case. */
  public int get(int row, int variable) {
    Objects.checkIndex(row, rows);
    int[] column = columns[variable];
    return column == null ? Evaluator.UNOBSERVED : column[row];
  }

  /** Whether a state of this variable was ever set in any case. */
  public boolean hasColumn(int variable) {
    return columns[variable] != null;
  }
}
