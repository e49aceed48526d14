package dev.sumac.search;

import java.util.Arrays;

/**
 * Depth-first branch and bound on the circuit's max/sum bound. It keeps its own stack, since a
 * branch may fix thousands of variables.
 *
 * <p>The bound is loose where a maximum comes before a sum, so that a variable takes different
 * states in different terms. Only fixing such a variable lowers the bound under all of its states,
 * and the search finds these by trying: it probes the variables that did best before, until none of
 * the rest promises more.
 */
final class BranchAndBound {
  private static final double ZERO = Double.NEGATIVE_INFINITY;
  private static final int NONE = -1;

  /** Promise of a variable never probed, above any merit so that each gets its turn. */
  private static final double UNTRIED = Double.MAX_VALUE;

  /** Once a variable has some merit, a node probes no more than this many that are known. */
  private static final int MAX_PROBES = 4;

  /** The weight of the past in a variable's promise. */
  private static final double MEMORY = 0.7;

  /** One node in this many scores the state behind its bound. */
  private static final int GUESS_EVERY = 16;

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

  /** A running mean of each variable's merit. */
  private final double[] promise;

  /** The node at which each variable was last probed. */
  private final long[] probedAt;

  private int depth;
  private long nodes;

  BranchAndBound(Problem problem, Budget budget, Standings standings) {
    this.problem = problem;
    this.space = problem.space();
    this.budget = budget;
    this.standings = standings;
    guess = new int[space.dimensions()];
    branch = new int[guess.length];
    stack = new int[guess.length];
    promise = new double[guess.length];
    probedAt = new long[guess.length];
    open = new double[guess.length][];
    Arrays.setAll(open, i -> new double[space.size(i)]);
    Arrays.fill(branch, Problem.FREE);
    Arrays.fill(promise, UNTRIED);
  }

  /** Settles the standings, or if the budget ends first, leaves them the bound that remains. */
  void run(double rootBound) {
    standings.confirm(problem);
    problem.freeAll();
    expand(rootBound);
    while (depth > 0 && budget.allowsMore()) {
      int variable = stack[depth - 1];
      int state = mostPromising(open[variable]);
      double bound = open[variable][state];
      if (standings.admits(bound)) {
        open[variable][state] = ZERO;
        set(variable, state);
        expand(bound);
      } else {
        set(variable, Problem.FREE);
        depth--;
      }
    }
    standings.tighten(remainingBound());
  }

  /** Scores a full branch, or else chooses the next variable and bounds each of its states. */
  private void expand(double bound) {
    if (depth == branch.length) {
      standings.offer(branch, problem.value());
      return;
    }
    if (++nodes % GUESS_EVERY == 0 && budget.allows(2)) {
      tryGuess();
    }
    int chosen = NONE;
    double bestMerit = -1;
    int probes = 0;
    for (int variable = nextCandidate(); variable != NONE; variable = nextCandidate()) {
      boolean known = promise[variable] != UNTRIED;
      if (known && (promise[variable] <= bestMerit || (bestMerit > 0 && probes >= MAX_PROBES))) {
        break;
      }
      probes++;
      probe(variable, bound);
      double merit = merit(open[variable], bound);
      promise[variable] = known ? MEMORY * promise[variable] + (1 - MEMORY) * merit : merit;
      if (survivors(open[variable]) <= 1 || !budget.allowsMore()) {
        chosen = variable;
        break;
      }
      if (merit > bestMerit) {
        bestMerit = merit;
        chosen = variable;
      }
    }
    stack[depth++] = chosen;
  }

  /** The state behind a bound is often better than any seen, and is the best if it is exact. */
  private void tryGuess() {
    budget.spend();
    problem.bound(guess);
    budget.spend();
    standings.offer(guess, problem.valueOf(guess));
    problem.setAll(branch);
  }

  private int nextCandidate() {
    int next = NONE;
    for (int i = 0; i < branch.length; i++) {
      if (branch[i] == Problem.FREE
          && probedAt[i] != nodes
          && (next == NONE || promise[i] > promise[next])) {
        next = i;
      }
    }
    return next;
  }

  /** A state that the budget leaves unprobed keeps the bound of its node. */
  private void probe(int variable, double bound) {
    probedAt[variable] = nodes;
    double[] bounds = open[variable];
    Arrays.fill(bounds, bound);
    for (int x = 0; x < bounds.length && bounds.length > 1 && budget.allowsMore(); x++) {
      budget.spend();
      problem.set(variable, x);
      bounds[x] = Math.min(bound, problem.bound(guess));
    }
    problem.set(variable, Problem.FREE);
  }

  /**
   * How fast branching like this would close the gap: the rate r at which the subtrees, each
   * smaller by exp(-r × its fall in the bound), add up to the whole, as 1 / r. Zero if some state
   * keeps the bound.
   */
  private double merit(double[] bounds, double bound) {
    double gap = Math.min(bound - standings.threshold(), 100);
    double least = gap;
    double second = gap;
    int count = 0;
    for (double child : bounds) {
      double fall = Math.min(gap, bound - child);
      second = Math.min(second, Math.max(least, fall));
      least = Math.min(least, fall);
      count += standings.admits(child) ? 1 : 0;
    }
    if (!Rounding.exceeds(bound, bound - least)) {
      return 0;
    }
    return Math.sqrt(least * second) / Math.log(Math.max(2, count));
  }

  private int survivors(double[] bounds) {
    int count = 0;
    for (double bound : bounds) {
      count += standings.admits(bound) ? 1 : 0;
    }
    return count;
  }

  private void set(int variable, int state) {
    branch[variable] = state;
    problem.set(variable, state);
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
