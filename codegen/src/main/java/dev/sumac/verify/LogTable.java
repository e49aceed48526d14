package dev.sumac.verify;

import dev.sumac.core.Evaluator;
import java.util.Arrays;

/** The natural logarithms of a factor's values; the last variable of the scope varies fastest. */
final class LogTable {
  final int[] scope;
  final double[] logs;

  LogTable(int[] scope, double[] logs) {
    this.scope = scope;
    this.logs = logs;
  }

  static LogTable ofValues(int[] scope, double[] values) {
    return new LogTable(scope, Arrays.stream(values).map(Math::log).toArray());
  }

  /** The part of this table that agrees with the observed states, without their variables. */
  LogTable given(int[] states, int[] sizes) {
    int[] free = Arrays.stream(scope).filter(v -> states[v] == Evaluator.UNOBSERVED).toArray();
    if (free.length == scope.length) {
      return this;
    }
    int first = 0;
    for (int variable : scope) {
      first = first * sizes[variable] + Math.max(0, states[variable]);
    }
    double[] kept = new double[(int) cells(free, sizes)];
    Odometer odometer = new Odometer(free, sizes, new LogTable[] {this});
    for (int cell = 0; cell < kept.length; cell++, odometer.advance()) {
      kept[cell] = logs[first + odometer.positions[0]];
    }
    return new LogTable(free, kept);
  }

  /** How far apart the cells of consecutive states are; 0 for a variable outside the scope. */
  int stride(int variable, int[] sizes) {
    int stride = 1;
    for (int i = scope.length - 1; i >= 0; i--) {
      if (scope[i] == variable) {
        return stride;
      }
      stride *= sizes[scope[i]];
    }
    return 0;
  }

  /** The number of joint states, as a double because it may be beyond any integer. */
  static double cells(int[] scope, int[] sizes) {
    double cells = 1;
    for (int variable : scope) {
      cells *= sizes[variable];
    }
    return cells;
  }
}
