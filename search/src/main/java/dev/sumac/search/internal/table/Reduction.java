package dev.sumac.search.internal.table;

import dev.sumac.internal.factors.Scopes;
import dev.sumac.search.internal.table.LogNetwork.Origin;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Eliminates, exactly, each variable whose result is a small table, and folds each table into
 * another that has all of its variables. Often no sum remains, and MAP has become MPE.
 */
public final class Reduction {
  /** The largest result of a sum, if that gets rid of all sums, and otherwise. */
  private static final int LAST_SUM_CELLS = 4096;

  private static final int SUM_CELLS = 256;

  /** The largest result of a maximum. */
  private static final int MAX_CELLS = 8;

  private final LogNetwork network;
  private final int[] sizes;
  private final Meter meter;
  private final Set<LogFactor> tables = new LinkedHashSet<>();
  private final List<List<LogFactor>> holders = new ArrayList<>();
  private final int[][] kept;

  /** The steps that took out a maximized variable. */
  private final List<Cluster> choices = new ArrayList<>();

  private Reduction(LogNetwork network, Meter meter) {
    this.network = network;
    this.meter = meter;
    sizes = network.sizes();
    kept = network.allStates();
    for (int v = 0; v < sizes.length; v++) {
      holders.add(new ArrayList<>());
    }
    network.factors().forEach(this::add);
    meter.spend(100L * tables.size());
  }

  /**
   * A problem with the same best value.
   *
   * @param maxima whether maximized variables may go too; if not, every joint state keeps its value
   */
  public static LogNetwork of(LogNetwork network, boolean maxima, Meter meter) {
    if (network.hasSums()) {
      LogNetwork summed = new Reduction(network, meter).run(false, LAST_SUM_CELLS);
      if (summed.hasSums()) {
        // Large tables would only hinder the search among the sums that remain.
        return new Reduction(network, meter).run(false, SUM_CELLS);
      }
      return of(summed, maxima, meter);
    }
    return new Reduction(network, meter).run(true, maxima ? MAX_CELLS : 0);
  }

  private LogNetwork run(boolean maxima, int mostCells) {
    for (int limit = 2; limit <= mostCells; limit *= 2) {
      for (int v = 0; v < sizes.length; v++) {
        if (network.maximized()[v] == maxima && kept[v].length > 1 && tryEliminate(v, limit)) {
          // No table has it any more, so fixing it only takes its number away.
          kept[v] = new int[1];
        }
      }
    }
    for (LogFactor table : List.copyOf(tables)) {
      if (table.scope().length > 1 && tables.contains(table)) {
        foldIntoAnother(table);
      }
    }
    List<LogFactor> left = List.copyOf(tables);
    return LogNetwork.gather(
            sizes,
            network.maximized(),
            left,
            network.constant(),
            origin(network.origin(), sizes, choices))
        .restrict(kept, meter);
  }

  /** The way back, on which the maximized variables that went get their best states. */
  private static Origin origin(Origin before, int[] sizes, List<Cluster> choices) {
    if (choices.isEmpty()) {
      return before;
    }
    UnaryOperator<int[]> completion =
        original -> {
          int[] states = before.lower(original);
          for (int i = choices.size() - 1; i >= 0; i--) {
            int v = choices.get(i).variable();
            double[] row = new double[sizes[v]];
            choices.get(i).row(states, row);
            states[v] = LogFactor.greatestAt(row, row.length);
          }
          return before.lift(states);
        };
    return new Origin(
        before.variables(), before.states(), before.fixed(), before.depths(), completion);
  }

  /** A result may always be as large as the largest table that it replaces. */
  private boolean tryEliminate(int variable, int limit) {
    List<LogFactor> own = holders.get(variable);
    int largest = limit;
    for (LogFactor table : own) {
      largest = Math.max(largest, table.values().length);
    }
    meter.spend(100 + 5L * own.size());
    int[] scope = {variable};
    for (LogFactor table : own) {
      scope = Scopes.union(scope, table.scope());
      if (Scopes.cells(scope, sizes) / sizes[variable] > largest) {
        return false;
      }
    }
    scope[0] = scope[scope.length - 1];
    scope[scope.length - 1] = variable;
    boolean maximized = network.maximized()[variable];
    Cluster cluster = new Cluster(scope, sizes, own, maximized ? Cluster.MAXIMUM : 1);
    double[] product = new double[cluster.cells];
    cluster.multiply(product, meter);
    cluster.send(product, meter);
    List.copyOf(own).forEach(this::remove);
    add(cluster.message);
    if (maximized) {
      choices.add(cluster);
    }
    return true;
  }

  private void foldIntoAnother(LogFactor table) {
    List<LogFactor> fewest = holders.get(table.scope()[0]);
    for (int v : table.scope()) {
      fewest = holders.get(v).size() < fewest.size() ? holders.get(v) : fewest;
    }
    meter.spend(5L * fewest.size());
    for (LogFactor other : fewest) {
      if (other.values() != table.values() && covers(other.scope(), table.scope())) {
        double[] values = other.values().clone();
        new Projection(other.scope(), 0, table.scope(), sizes).add(values, table.values());
        meter.spend(Cluster.TABLE_WORK + 2L * values.length);
        remove(table);
        remove(other);
        add(new LogFactor(other.scope(), values));
        return;
      }
    }
  }

  private static boolean covers(int[] scope, int[] part) {
    for (int v : part) {
      if (!Scopes.contains(scope, v)) {
        return false;
      }
    }
    return true;
  }

  private void add(LogFactor table) {
    tables.add(table);
    for (int v : table.scope()) {
      holders.get(v).add(table);
    }
  }

  private void remove(LogFactor table) {
    tables.remove(table);
    for (int v : table.scope()) {
      holders.get(v).remove(table);
    }
  }
}
