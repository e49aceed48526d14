package dev.sumac.search.internal.table;

import static dev.sumac.search.internal.table.LogFactor.ZERO;

import dev.sumac.internal.factors.Scopes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * One step of elimination: it multiplies some tables and takes one variable out of the product. The
 * result is its message. The variable is the last of the scope, so its states lie side by side.
 */
final class Cluster {
  /** What one table costs on a {@link Meter} before any of its cells is touched. */
  static final int TABLE_WORK = 120;

  /** What an exponential, and its share of a logarithm, costs. */
  static final int SUM_WORK = 14;

  /** The {@link #weight} of a maximum. */
  static final double MAXIMUM = 0;

  private record Input(LogFactor table, int firstPosition) {}

  final int[] scope;
  final int cells;
  final LogFactor message;

  /**
   * The message is {@code (sum of product^(1/weight))^weight}. That is the plain sum at 1, and
   * tends to the maximum at 0.
   */
  double weight;

  private final int[] sizes;

  /** Those over the fastest variables first, since the product grows as it takes them in. */
  private final List<Input> inputs = new ArrayList<>();

  Cluster(int[] scope, int[] sizes, List<LogFactor> tables, double weight) {
    this.scope = scope;
    this.sizes = sizes;
    this.weight = weight;
    cells = (int) Scopes.cells(scope, sizes);
    message =
        new LogFactor(
            Arrays.copyOf(scope, scope.length - 1), new double[cells / sizes[variable()]]);
    for (LogFactor table : tables) {
      int first = 0;
      while (!Scopes.contains(table.scope(), scope[first])) {
        first++;
      }
      inputs.add(new Input(table, first));
    }
    inputs.sort(Comparator.comparingInt(input -> -input.firstPosition));
  }

  int variable() {
    return scope[scope.length - 1];
  }

  Projection onto(int[] part) {
    return new Projection(scope, 0, part, sizes);
  }

  /** Writes the product of the tables to the first {@link #cells} of an array. */
  void multiply(double[] product, Meter meter) {
    product[0] = 0;
    int filled = 1;
    int from = scope.length;
    for (Input input : inputs) {
      while (from > input.firstPosition) {
        int end = filled * sizes[scope[--from]];
        for (int at = filled; at < end; at += filled) {
          System.arraycopy(product, 0, product, at, filled);
        }
        filled = end;
      }
      new Projection(scope, from, input.table.scope(), sizes).add(product, input.table.values());
      meter.spend(TABLE_WORK + filled);
    }
  }

  /** Computes the message from that product. */
  void send(double[] product, Meter meter) {
    int size = sizes[variable()];
    double[] out = message.values();
    for (int row = 0, at = 0; row < out.length; row++, at += size) {
      double greatest = product[at];
      for (int x = 1; x < size; x++) {
        greatest = Math.max(greatest, product[at + x]);
      }
      out[row] = greatest;
    }
    meter.spend(2L * cells);
    if (weight != MAXIMUM) {
      for (int row = 0; row < out.length; row++) {
        out[row] += out[row] == ZERO ? 0 : aboveGreatest(product, row * size, size, out[row]);
      }
      meter.spend((long) SUM_WORK * cells);
    }
  }

  private double aboveGreatest(double[] product, int at, int size, double greatest) {
    double sum = 0;
    for (int x = 0; x < size; x++) {
      double below = (product[at + x] - greatest) / weight;
      sum += below == 0 ? 1 : below > Projection.NEGLIGIBLE ? Math.exp(below) : 0;
    }
    return sum == 1 ? 0 : weight * Math.log(sum);
  }

  /** The root that turns a product into a belief: the weight of a sum, and 1 for a maximum. */
  double power() {
    return weight == MAXIMUM ? 1 : weight;
  }

  /**
   * Writes how much of the whole bound each cell accounts for, its belief.
   *
   * @param context a factor for each cell of the message; empty if none is known yet
   */
  void believe(double[] product, double[] context, double[] belief, Meter meter) {
    int size = sizes[variable()];
    double root = 1 / power();
    for (int row = 0, at = 0; at < cells; row++) {
      double outside = context.length == 0 ? 0 : context[row];
      for (int end = at + size; at < end; at++) {
        belief[at] = (product[at] + outside) * root;
      }
    }
    meter.spend(2L * cells);
  }

  /** A belief's sum, or for a maximum its greatest entry, at each state of some variables. */
  double[] marginal(double[] belief, int[] part, Meter meter) {
    meter.spend(TABLE_WORK + (weight == MAXIMUM ? 2L : 3L + SUM_WORK) * cells);
    return weight == MAXIMUM ? onto(part).maximum(belief) : onto(part).sum(belief);
  }

  /**
   * The entropy of the variable given the others, under a belief.
   *
   * @param level no entry of the belief is above this, and their sum is not below it
   */
  double entropy(double[] belief, double level, Meter meter) {
    int size = sizes[variable()];
    double total = 0;
    double entropy = 0;
    for (int at = 0; at < cells; at += size) {
      double row = 0;
      for (int x = 0; x < size; x++) {
        double log = belief[at + x] - level;
        if (log > Projection.NEGLIGIBLE) {
          double share = Math.exp(log);
          row += share;
          entropy -= share * log;
        }
      }
      entropy += row > 0 ? row * Math.log(row) : 0;
      total += row;
    }
    meter.spend((long) SUM_WORK * cells);
    return entropy / total;
  }

  /** Writes the row of the product at which the other variables have these states. */
  void row(int[] states, double[] row) {
    Arrays.fill(row, 0, sizes[variable()], 0);
    for (Input input : inputs) {
      input.table.addRow(variable(), states, sizes, row);
    }
  }

  int tables() {
    return inputs.size();
  }
}
