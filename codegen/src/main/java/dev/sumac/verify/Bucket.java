package dev.sumac.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The tables that are multiplied when one variable is eliminated. The product is never stored. */
final class Bucket {
  private final int variable;
  private final int[] sizes;

  /** The messages of the children, in their order, then the network's own tables. */
  private final LogTable[] tables;

  private final List<Bucket> children;
  private final LogTable message;

  /** What was subtracted from the message, so that its logarithms stay small and keep digits. */
  private double shift;

  /** The posterior of the message's scope, which the parent fills in. */
  private double[] posterior = {1};

  Bucket(int variable, int[] rest, int[] sizes, List<Bucket> children, List<LogTable> own) {
    this.variable = variable;
    this.sizes = sizes;
    this.children = children;
    List<LogTable> all = new ArrayList<>();
    children.forEach(child -> all.add(child.message));
    all.addAll(own);
    tables = all.toArray(LogTable[]::new);
    message = new LogTable(rest, new double[(int) LogTable.cells(rest, sizes)]);
  }

  int variable() {
    return variable;
  }

  int[] messageScope() {
    return message.scope;
  }

  /** Sums or maximises the variable out, and returns the logarithm of the factor set aside. */
  double eliminate(boolean maximize) {
    Odometer odometer = new Odometer(message.scope, sizes, tables);
    int[] strides = strides();
    double[] column = new double[sizes[variable]];
    double[] logs = message.logs;
    shift = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < logs.length; cell++, odometer.advance()) {
      double largest = multiply(odometer.positions, strides, column);
      logs[cell] = maximize ? largest : logSum(column, largest);
      shift = Math.max(shift, logs[cell]);
    }
    if (shift > Double.NEGATIVE_INFINITY) {
      Arrays.setAll(logs, cell -> logs[cell] - shift);
    }
    return shift;
  }

  /**
   * Returns the variable's posterior, and hands the children theirs. A cell's probability is that
   * of its message cell times its own share of that cell, so nothing here exceeds 1.
   */
  double[] distribute() {
    children.forEach(child -> child.posterior = new double[child.message.logs.length]);
    double[][] below = children.stream().map(child -> child.posterior).toArray(double[][]::new);
    Odometer odometer = new Odometer(message.scope, sizes, tables);
    int[] strides = strides();
    double[] column = new double[sizes[variable]];
    double[] marginal = new double[column.length];
    for (int cell = 0; cell < posterior.length; cell++, odometer.advance()) {
      if (posterior[cell] == 0) {
        continue;
      }
      multiply(odometer.positions, strides, column);
      for (int state = 0; state < column.length; state++) {
        if (column[state] > Double.NEGATIVE_INFINITY) {
          double p = posterior[cell] * Math.exp(column[state] - shift - message.logs[cell]);
          marginal[state] += p;
          for (int c = 0; c < below.length; c++) {
            below[c][odometer.positions[c] + state * strides[c]] += p;
          }
        }
      }
    }
    posterior = new double[0];
    return marginal;
  }

  private int[] strides() {
    return Arrays.stream(tables).mapToInt(table -> table.stride(variable, sizes)).toArray();
  }

  /** Writes the product of the tables for each state of the variable, and returns the largest. */
  private double multiply(int[] positions, int[] strides, double[] column) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int state = 0; state < column.length; state++) {
      column[state] = logProduct(positions, strides, state);
      largest = Math.max(largest, column[state]);
    }
    return largest;
  }

  /** Kahan's summation, since thousands of findings on one variable would cost several digits. */
  private double logProduct(int[] positions, int[] strides, int state) {
    double sum = 0;
    double excess = 0;
    for (int t = 0; t < tables.length; t++) {
      double log = tables[t].logs[positions[t] + state * strides[t]];
      if (log == Double.NEGATIVE_INFINITY) {
        return log;
      }
      double next = sum + (log - excess);
      excess = (next - sum) - (log - excess);
      sum = next;
    }
    return sum;
  }

  private static double logSum(double[] logs, double largest) {
    if (largest == Double.NEGATIVE_INFINITY) {
      return largest;
    }
    double sum = 0;
    for (double log : logs) {
      sum += log > Double.NEGATIVE_INFINITY ? Math.exp(log - largest) : 0;
    }
    return largest + Math.log(sum);
  }
}
