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
    check(network.variable(variable), state);
    int[] column = columns[variable];
    if (column == null) {
      if (state == Evaluator.UNOBSERVED) {
        return;
      }
      column = blankColumn();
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

  /**
   * Sets a variable in all cases at once. The array is copied.
   *
   * @param states for each case the observed state, or {@link Evaluator#UNOBSERVED}
   * @throws InvalidInputException if one is neither, or their number is wrong; nothing is then set
   */
  public void setColumn(int variable, int[] states) {
    Variable found = network.variable(variable);
    if (states.length != rows) {
      throw new InvalidInputException(
          "the column of '" + found + "' has " + states.length + " states for " + rows + " cases");
    }
    int[] column = states.clone();
    boolean observed = false;
    for (int state : column) {
      check(found, state);
      observed |= state != Evaluator.UNOBSERVED;
    }
    columns[variable] = observed || hasColumn(variable) ? column : null;
  }

  /** A copy of a variable's observed state, or {@link Evaluator#UNOBSERVED}, in each case. */
  public int[] column(int variable) {
    int[] column = columns[variable];
    return column == null ? blankColumn() : column.clone();
  }

  /** Whether a state of this variable was ever set in any case. */
  public boolean hasColumn(int variable) {
    return columns[variable] != null;
  }

  private int[] blankColumn() {
    int[] column = new int[rows];
    Arrays.fill(column, Evaluator.UNOBSERVED);
    return column;
  }

  private static void check(Variable variable, int state) {
    if (state < Evaluator.UNOBSERVED || state >= variable.size()) {
      throw new InvalidInputException(
          "variable '" + variable + "' has no state with index " + state);
    }
  }
}
