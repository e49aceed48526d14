package dev.sumac.search.internal.wide;

import static dev.sumac.search.internal.table.LogFactor.ZERO;

import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import dev.sumac.search.internal.table.Reduction;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a proof must show: that no state is left above the threshold, rounding aside. */
final class Goal {
  /** A bound may be off by this share of the magnitude of the logarithms that it adds up. */
  private static final double ROUNDING = 2e-15;

  private final Referee referee;

  /** A bound this close to the threshold is a tie with it. */
  private final double slack;

  Goal(LogNetwork problem, Referee referee) {
    this.referee = referee;
    slack = ROUNDING * (1000 + problem.magnitude());
  }

  /** Only what may be above this is worth a look. */
  double threshold() {
    return referee.threshold() + slack;
  }

  boolean isMet() {
    return referee.isSettled();
  }

  void submit(int[] states, Meter meter) {
    referee.submit(states, meter);
  }

  /** Takes note of a bound on the states that have not been submitted. */
  void report(double bound) {
    referee.tighten(bound <= threshold() ? ZERO : bound + slack);
  }

  /** A smaller problem with the same best states. A list of the best needs every MAP variable. */
  LogNetwork reduce(LogNetwork network, Meter meter) {
    return Reduction.of(network, !referee.wantsSeveral(), meter);
  }

  /** The states that their shares of a bound leave in the running; null if a variable has none. */
  int @Nullable [][] survivors(LogNetwork network, double[][] shares, double bound) {
    int[][] kept = new int[shares.length][];
    for (int v = 0; v < kept.length; v++) {
      double least = network.maximized()[v] ? threshold() - bound : ZERO;
      int[] states = new int[shares[v].length];
      int count = 0;
      for (int x = 0; x < states.length; x++) {
        if (shares[v][x] > least) {
          states[count++] = x;
        }
      }
      if (count == 0) {
        return null;
      }
      kept[v] = count == states.length ? states : Arrays.copyOf(states, count);
    }
    return kept;
  }
}
