package dev.sumac.search;

import dev.sumac.search.internal.table.Meter;
import dev.sumac.search.internal.wide.Referee;

/** Scores on a circuit what a search on tables proposes, and enters it in the standings. */
final class Judge implements Referee {
  private static final double LN_10 = Math.log(10);

  private final Landscape landscape;
  private final Space space;
  private final Budget budget;
  private final Standings standings;
  private final long workPerScore;
  private final int[] states;

  Judge(Landscape landscape, Budget budget, Standings standings, long workPerScore) {
    this.landscape = landscape;
    this.budget = budget;
    this.standings = standings;
    this.workPerScore = workPerScore;
    space = landscape.space();
    states = new int[space.dimensions()];
  }

  @Override
  public void submit(int[] proposed, Meter meter) {
    for (int i = 0; i < states.length; i++) {
      states[i] = proposed[space.index(i)];
    }
    budget.spend();
    standings.offer(states, landscape.valueOf(states));
    meter.spend(workPerScore + 10L * states.length);
  }

  @Override
  public double threshold() {
    return standings.threshold() * LN_10;
  }

  @Override
  public void best(int[] into) {
    for (int i = 0; i < states.length; i++) {
      into[space.index(i)] = standings.best()[i];
    }
  }

  @Override
  public void tighten(double bound) {
    standings.tighten(bound / LN_10);
  }

  @Override
  public boolean wantsSeveral() {
    return standings.wantsSeveral();
  }

  @Override
  public boolean isSettled() {
    return standings.isSettled();
  }
}
