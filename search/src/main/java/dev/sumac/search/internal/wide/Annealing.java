package dev.sumac.search.internal.wide;

import dev.sumac.internal.factors.Scopes;
import dev.sumac.search.internal.table.LogFactor;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated annealing, one variable a move, on a problem without sums or zeros. It keeps the value
 * of every such move up to date, so that one which is turned down costs a few nanoseconds. That
 * suits dense problems, on which few variables can be eliminated together.
 */
final class Annealing {
  /** A loss of this many times the temperature is never taken. */
  private static final double HOPELESS = 15;

  /** One table's say in the moves of one variable, whose stride in that table this is. */
  private record Link(double[] values, int variable, int stride) {}

  /** A table of a variable, that variable's stride in it, and the links to the other variables. */
  private record Touch(int factor, int stride, Link[] links) {}

  private final LogNetwork network;
  private final int[] sizes;
  private final Touch[][] touches;
  private final SplittableRandom random;
  private final Meter meter;

  /** By variable and state: the product of the variable's tables, were it to move there. */
  private final double[][] rows;

  /** By table, the cell of the present states. */
  private final int[] cells;

  private int[] states = {};

  Annealing(LogNetwork network, SplittableRandom random, Meter meter) {
    this.network = network;
    this.random = random;
    this.meter = meter;
    sizes = network.sizes();
    rows = new double[sizes.length][];
    Arrays.setAll(rows, v -> new double[sizes[v]]);
    cells = new int[network.factors().size()];
    int[][] holders = network.holders();
    touches = new Touch[sizes.length][];
    for (int v = 0; v < sizes.length; v++) {
      int variable = v;
      touches[v] =
          Arrays.stream(holders[v]).mapToObj(f -> touch(f, variable)).toArray(Touch[]::new);
      meter.spend(150L * holders[v].length);
    }
  }

  private Touch touch(int f, int variable) {
    LogFactor factor = network.factors().get(f);
    int[] others = Scopes.without(factor.scope(), new int[] {variable});
    Link[] links = new Link[others.length];
    Arrays.setAll(links, i -> new Link(factor.values(), others[i], stride(factor, others[i])));
    return new Touch(f, stride(factor, variable), links);
  }

  private int stride(LogFactor factor, int variable) {
    return Scopes.stride(factor.scope(), sizes, variable);
  }

  /** Heats a region of a state, and cools it evenly to zero in so many sweeps. */
  int[] run(int[] start, int[] region, double heat, int sweeps) {
    begin(start);
    for (int sweep = sweeps - 1; sweep >= 0; sweep--) {
      double temperature = heat * sweep / sweeps;
      long work = 0;
      for (int v : region) {
        double[] row = rows[v];
        for (int tries = 0; tries < row.length; tries += 2) {
          int state = row.length == 2 ? 1 - states[v] : random.nextInt(row.length);
          double loss = row[states[v]] - row[state];
          if (state != states[v] && takes(loss, temperature)) {
            work += move(v, state);
          }
        }
        work += 5L * row.length;
      }
      meter.spend(work);
    }
    return states;
  }

  private boolean takes(double loss, double temperature) {
    if (loss == 0) {
      return random.nextBoolean();
    }
    return loss < 0
        || (loss < HOPELESS * temperature && loss < temperature * random.nextExponential());
  }

  private void begin(int[] start) {
    states = start.clone();
    Arrays.fill(cells, 0);
    for (int v = 0; v < sizes.length; v++) {
      Arrays.fill(rows[v], 0);
      for (Touch touch : touches[v]) {
        cells[touch.factor] += touch.stride * states[v];
        network.factors().get(touch.factor).addRow(v, states, sizes, rows[v]);
      }
      meter.spend((15L + 2L * sizes[v]) * touches[v].length);
    }
  }

  /** Returns the work. */
  private int move(int variable, int state) {
    int work = 20;
    for (Touch touch : touches[variable]) {
      int change = touch.stride * (state - states[variable]);
      for (Link link : touch.links) {
        double[] row = rows[link.variable];
        int cell = cells[touch.factor] - link.stride * states[link.variable];
        for (int x = 0; x != row.length; x++, cell += link.stride) {
          row[x] += link.values[cell + change] - link.values[cell];
        }
        work += 6 + 2 * row.length;
      }
      cells[touch.factor] += change;
    }
    states[variable] = state;
    return work;
  }
}
