package dev.sumac.core;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A factor that lists a value for each joint state; the last variable varies fastest. */
public final class Table implements Factor {
  private final List<Variable> scope;
  private final double[] values;

  Table(List<Variable> scope, double[] values) {
    this.scope = List.copyOf(scope);
    this.values = values;
  }

  Table over(List<Variable> scope) {
    return new Table(scope, values);
  }

  @Override
  public List<Variable> scope() {
    return scope;
  }

  /** A copy of the values. */
  public double[] values() {
    return values.clone();
  }

  @Override
  public double valueAt(int[] states) {
    int cell = 0;
    for (Variable variable : scope) {
      cell = cell * variable.size() + states[variable.index()];
    }
    return values[cell];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Table that
        && scope.equals(that.scope)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * scope.hashCode() + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return "Table" + scope;
  }
}
