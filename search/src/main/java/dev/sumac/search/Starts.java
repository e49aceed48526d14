package dev.sumac.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The initializers. The evidence must be possible. */
final class Starts {
  private final CircuitLandscape landscape;
  private final Space space;
  private final Budget budget;
  private final double[] marginal;

  Starts(CircuitLandscape landscape, Budget budget) {
    this.landscape = landscape;
    this.space = landscape.space();
    this.budget = budget;
    this.marginal = new double[space.maxSize()];
  }

  void choose(Initializer initializer, SplittableRandom random, int[] states) {
    landscape.freeAll();
    switch (initializer) {
      case RAND -> {
        for (int i = 0; i < states.length; i++) {
          states[i] = random.nextInt(space.size(i));
        }
      }
      case MPE -> {
        budget.spend();
        landscape.explain(states);
      }
      case ML -> {
        budget.spend();
        for (int i = 0; i < states.length; i++) {
          states[i] = likeliestState(i);
        }
      }
      case SEQ -> {
        if (!sequential(states)) {
          // One pass gives the rest states that are possible together with those fixed so far.
          budget.spend();
          landscape.bound(states);
        }
      }
    }
  }

  /** Seq for a search that already has an answer; false if time ran out first. */
  boolean trySequential(int[] states) {
    landscape.freeAll();
    return sequential(states);
  }

  private boolean sequential(int[] states) {
    Arrays.fill(states, Landscape.FREE);
    int free = 0;
    for (int i = 0; i < states.length; i++) {
      if (space.size(i) == 1) {
        states[i] = 0;
      } else {
        free++;
      }
    }
    for (; free > 0; free--) {
      if (budget.timeIsUp()) {
        return false;
      }
      budget.spend();
      fixLikeliestPair(states);
    }
    return true;
  }

  private void fixLikeliestPair(int[] states) {
    int variable = 0;
    int state = 0;
    double highest = -1;
    for (int i = 0; i < states.length; i++) {
      if (states[i] == Landscape.FREE) {
        int x = likeliestState(i);
        if (marginal[x] > highest) {
          highest = marginal[x];
          variable = i;
          state = x;
        }
      }
    }
    states[variable] = state;
    landscape.set(variable, state);
  }

  private int likeliestState(int variable) {
    landscape.marginal(variable, marginal);
    int likeliest = 0;
    for (int x = 1; x < space.size(variable); x++) {
      if (marginal[x] > marginal[likeliest]) {
        likeliest = x;
      }
    }
    return likeliest;
  }
}
