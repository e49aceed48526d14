package dev.sumac.search;

import java.util.Arrays;

/**
 * Depth-first branch and bound on the circuit's max/sum bound. It keeps its own stack, since a
 * branch may fix thousands of variables.
 */
final class BranchAndBound {
  private static final double ZERO = Double.NEGATIVE_INFINITY;

  private final Problem problem;
  private final Space space;
  private final Budget budget;
  private final Standings standings;
  private final int[] guess;

  /** The state that the current branch gives each variable, or {@link Problem#FREE}. */
  private final int[] branch;

  /** The variables of the current branch, from the root down. */
  private final int[] stack;

  /** For a variable on the stack, the bound under each state that is still to be tried. */
  private final double[][] open;

  private int depth;

  BranchAndBound(Problem problem, Budget budget, Standings standings) {
    this.problem = problem;
    this.space = problem.space();
    this.budget = budget;
    this.standings = standings;
    guess = new int[space.dimensions()];
    branch = new int[guess.length];
    stack = new int[guess.length];
    open = new double[guess.length][];
    Arrays.setAll(open, i -> new double[space.size(i)]);
  }

  /** Settles the standings, or if the budget ends first, leaves them the bound that remains. */
  void run(double rootBound) {
    standings.confirm(problem);
    Arrays.fill(branch, Problem.FREE);
    problem.freeAll();
    depth = 0;
    expand(rootBound);
    while (depth > 0 && budget.allowsMore()) {
      int variable = stack[depth - 1];
      int state = mostPromising(open[variable]);
      double bound = open[variable][state];
      if (standings.admits(bound)) {
        open[variable][state] = ZERO;
        branch[variable] = state;
        problem.set(variable, state);
        expand(bound);
      } else {
        branch[variable] = Problem.FREE;
        problem.set(variable, Problem.FREE);
        depth--;
      }
    }
    standings.tighten(remainingBound());
  }

  private void expand(double bound) {
    if (depth == branch.length) {
      standings.offer(branch, problem.value());
      return;
    }
    int variable = depth;
    for (int x = 0; x < space.size(variable); x++) {
      open[variable][x] = bound;
      if (budget.allowsMore()) {
        budget.spend();
        problem.set(variable, x);
        open[variable][x] = Math.min(bound, problem.bound(guess));
      }
    }
    stack[depth++] = variable;
  }

  private double remainingBound() {
    double bound = ZERO;
    for (int level = 0; level < depth; level++) {
      double[] bounds = open[stack[level]];
      bound = Math.max(bound, bounds[mostPromising(bounds)]);
    }
    return bound;
  }

  private static int mostPromising(double[] bounds) {
    int best = 0;
    for (int x = 1; x < bounds.length; x++) {
      if (bounds[x] > bounds[best]) {
        best = x;
      }
    }
    return best;
  }
}
