package dev.sumac.search;

import java.util.SplittableRandom;

/** Hill and Taboo. A step takes one evaluation, and allocates nothing. */
final class LocalSearch {
  /** The length of a random walk; the paper says only "several". */
  private static final int RANDOM_STEPS = 5;

  private static final int NONE = -1;

  private final Landscape landscape;
  private final Space space;
  private final Budget budget;
  private final Standings standings;
  private final Trail trail;
  private final int[] states;

  // What the last look around found. Scores are relative to 10 to the power of the scale.
  private double scale;
  private double negligible;
  private int bestVariable;
  private int bestState;
  private boolean atPeak;

  LocalSearch(Landscape landscape, Budget budget, Standings standings) {
    this.landscape = landscape;
    this.space = landscape.space();
    this.budget = budget;
    this.standings = standings;
    this.trail = new Trail(space);
    this.states = trail.states();
  }

  /** Begins a case. Until the next one, no Taboo walk visits a state that another has. */
  void start() {
    trail.forget();
  }

  /** Walks until the budget is spent or the standings are settled. */
  void walk(SearchMethod method, int[] from, SplittableRandom random) {
    if (method == SearchMethod.NONE || space.count() == 1) {
      return;
    }
    trail.moveTo(from);
    landscape.setAll(from);
    if (method == SearchMethod.TABOO) {
      taboo(random);
    } else {
      hill(method == SearchMethod.HILL, random);
    }
  }

  private void hill(boolean restarts, SplittableRandom random) {
    while (mayStep()) {
      lookAround(false);
      if (!atPeak) {
        stepToBest();
      } else if (restarts) {
        wander(random);
      } else {
        return;
      }
    }
  }

  private void taboo(SplittableRandom random) {
    while (mayStep() && trail.size() < space.count()) {
      while (trail.isMarked()) {
        randomStep(random);
      }
      trail.mark();
      lookAround(true);
      if (bestVariable != NONE) {
        stepToBest();
      } else {
        wander(random);
      }
    }
  }

  private boolean mayStep() {
    return budget.allowsMore() && !standings.isSettled();
  }

  /** Scores the current state and its neighbours, and picks the best neighbour allowed. */
  private void lookAround(boolean avoidMarked) {
    budget.spend();
    scale = landscape.scoreNeighbours();
    double here = landscape.score(0, states[0]);
    double highest = 0;
    double highestAllowed = -1;
    bestVariable = NONE;
    for (int i = 0; i < states.length; i++) {
      for (int x = 0, size = space.size(i); x < size; x++) {
        double score = landscape.score(i, x);
        if (score > highestAllowed && x != states[i]) {
          highest = Math.max(highest, score);
          if (!avoidMarked || !trail.isMarked(i, x)) {
            highestAllowed = score;
            bestVariable = i;
            bestState = x;
          }
        }
      }
    }
    negligible = Landscape.UNRELIABLE * Math.max(here, highest);
    offer(here);
    if (standings.wantsSeveral()) {
      offerNeighbours();
    }
    atPeak = highest <= here * (1 + Rounding.TOLERANCE);
    if (atPeak && here > 0) {
      standings.countPeak();
    }
  }

  private void offerNeighbours() {
    for (int i = 0; i < states.length && !budget.timeIsUp(); i++) {
      int own = states[i];
      for (int x = 0; x < space.size(i) && landscape.scoresExactly(i); x++) {
        if (x != own) {
          trail.move(i, x);
          offer(landscape.score(i, x));
        }
      }
      trail.move(i, own);
    }
  }

  private void stepToBest() {
    move(bestVariable, bestState);
    if (landscape.scoresExactly(bestVariable)) {
      offer(landscape.score(bestVariable, bestState));
    }
  }

  private void offer(double score) {
    if (score > negligible) {
      standings.offer(states, Math.log10(score) + scale);
    }
  }

  private void wander(SplittableRandom random) {
    for (int step = 0; step < RANDOM_STEPS; step++) {
      randomStep(random);
    }
  }

  private void randomStep(SplittableRandom random) {
    int variable = random.nextInt(states.length);
    int size = space.size(variable);
    if (size > 1) {
      move(variable, (states[variable] + 1 + random.nextInt(size - 1)) % size);
    }
  }

  private void move(int variable, int state) {
    trail.move(variable, state);
    landscape.set(variable, state);
  }
}
