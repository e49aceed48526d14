package dev.sumac.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The initializers. The evidence must be possible. */
final class Starts {
  private final Problem problem;
  private final Space space;
  private final Budget budget;
  private final double[] marginal;

  Starts(Problem problem, Budget budget) {
    this.problem = problem;
    this.space = problem.space();
    this.budget = budget;
    this.marginal = new double[space.maxSize()];
  }

  void choose(Initializer initializer, SplittableRandom random, int[] states) {
    problem.freeAll();
    switch (initializer) {
      case RAND -> {
        for (int i = 0; i < states.length; i++) {
          states[i] = random.nextInt(space.size(i));
        }
      }
      case MPE -> {
        budget.spend();
        problem.explain(states);
      }
      case ML -> {
        budget.spend();
        for (int i = 0; i < states.length; i++) {
          states[i] = likeliestState(i);
        }
      }
      case SEQ -> sequential(states, false);
    }
  }

  /** Seq for a search that already has an answer; false if time ran out first. */
  boolean trySequential(int[] states) {
    problem.freeAll();
    return sequential(states, true);
  }

  private boolean sequential(int[] states, boolean mayStop) {
    Arrays.fill(states, Problem.FREE);
    int free = 0;
    for (int i = 0; i < states.length; i++) {
      if (space.size(i) == 1) {
        states[i] = 0;
      } else {
        free++;
      }
    }
    for (; free > 0; free--) {
      if (mayStop && budget.timeIsUp()) {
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
      if (states[i] == Problem.FREE) {
        int x = likeliestState(i);
        if (marginal[x] > highest) {
          highest = marginal[x];
          variable = i;
          state = x;
        }
      }
    }
    states[variable] = state;
    problem.set(variable, state);
  }

  private int likeliestState(int variable) {
    problem.marginal(variable, marginal);
    int likeliest = 0;
    for (int x = 1; x < space.size(variable); x++) {
      if (marginal[x] > marginal[likeliest]) {
        likeliest = x;
      }
    }
    return likeliest;
  }
}
