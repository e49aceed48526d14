package dev.sumac.search;

/** Scores every joint state. One evaluation covers all the states of the widest variable. */
final class Sweep {
  private Sweep() {}

  /** The evaluations that a sweep takes. */
  static long cost(Space space) {
    return space.count() / space.maxSize();
  }

  /** Settles the standings, unless the budget ends first. There must be a variable. */
  static void run(CircuitLandscape landscape, Budget budget, Standings standings) {
    standings.confirm(landscape);
    Space space = landscape.space();
    int widest = space.widest();
    double[] marginal = new double[space.size(widest)];
    int[] states = new int[space.dimensions()];
    do {
      if (!budget.allowsMore()) {
        return;
      }
      budget.spend();
      states[widest] = Landscape.FREE;
      double sum = landscape.valueOf(states);
      if (standings.admits(sum) && landscape.marginal(widest, marginal)) {
        for (int x = 0; x < marginal.length; x++) {
          states[widest] = x;
          standings.offer(states, sum + Math.log10(marginal[x]));
        }
      }
    } while (space.advance(states, widest));
    standings.tighten(Double.NEGATIVE_INFINITY);
  }
}
