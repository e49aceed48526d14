package dev.sumac.search;

import java.util.Arrays;

/**
 * Depth-first branch and bound on the circuit's max/sum bound. It keeps its own stack, since a
 * branch may fix thousands of variables, and so it can pause and go on.
 *
 * <p>The bound is loose where a maximum comes before a sum, so that a variable takes different
 * states in different terms. Only fixing such a variable lowers the bound under all of its states,
 * and the search finds these by trying: it probes the variables that did best before, until none of
 * the rest promises more.
 */
final class BranchAndBound {
  private static final double ZERO = Double.NEGATIVE_INFINITY;
  private static final int NONE = -1;

  /** The promise of a variable never probed: above any merit, so that each gets its turn. */
  private static final double UNTRIED = Double.MAX_VALUE;

  /** Once a variable has some merit, a node probes no more than this many that were tried. */
  private static final int MAX_PROBES = 4;

  /** The weight of the past in a variable's promise. */
  private static final double MEMORY = 0.7;

  /** One node in this many scores the state behind its bound. */
  private static final int GUESS_EVERY = 16;

  /** Stands in for the gap to the bound while no state is known to be possible. */
  private static final double WIDEST_GAP = 100;

  private final CircuitLandscape landscape;
  private final Budget budget;
  private final Standings standings;
  private final Prober prober;
  private final int[] guess;

  /** The state that the current branch gives each variable, or {@link Landscape#FREE}. */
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

  /** The bound of the node at the end of the branch until it is expanded, and then zero. */
  private double pending;

  BranchAndBound(CircuitLandscape landscape, Budget budget, Standings standings, double rootBound) {
    this.landscape = landscape;
    this.budget = budget;
    this.standings = standings;
    prober = new Prober(landscape, budget, standings);
    guess = new int[landscape.space().dimensions()];
    branch = new int[guess.length];
    stack = new int[guess.length];
    promise = new double[guess.length];
    probedAt = new long[guess.length];
    open = new double[guess.length][];
    Arrays.setAll(open, i -> new double[landscape.space().size(i)]);
    Arrays.fill(branch, Landscape.FREE);
    Arrays.fill(promise, UNTRIED);
    pending = rootBound;
  }

  /** Settles the standings, or if the budget ends first, leaves them the bound that remains. */
  void run() {
    standings.confirm(landscape);
    landscape.setAll(branch);
    while (budget.allowsMore() && (depth > 0 || standings.admits(pending))) {
      if (standings.admits(pending)) {
        expand();
      } else {
        advance();
      }
    }
    standings.tighten(bound());
  }

  /** The bound on the states that it has not reached. */
  private double bound() {
    double remaining = pending;
    for (int level = 0; level < depth; level++) {
      remaining = Math.max(remaining, highest(open[stack[level]]));
    }
    return remaining;
  }

  /** Goes on to the most promising state of the deepest variable, or gives that variable up. */
  private void advance() {
    int variable = stack[depth - 1];
    prober.leave(depth);
    int state = mostPromising(open[variable]);
    pending = open[variable][state];
    open[variable][state] = ZERO;
    if (!standings.admits(pending)) {
      state = Landscape.FREE;
      depth--;
    }
    branch[variable] = state;
    landscape.set(variable, state);
  }

  /** Scores a full branch, or else splits it. The node stays pending if the budget ends first. */
  private void expand() {
    if (depth == branch.length) {
      budget.spend();
      standings.offer(branch, landscape.value());
      pending = ZERO;
      return;
    }
    if (++nodes % GUESS_EVERY == 0 && budget.allows(2)) {
      tryGuess();
    }
    int variable = chooseVariable();
    if (variable != NONE) {
      stack[depth++] = variable;
      pending = ZERO;
    }
  }

  /** The state behind a bound is often better than any seen, and is the best if it is exact. */
  private void tryGuess() {
    budget.spend();
    if (landscape.bound(guess) > ZERO) {
      budget.spend();
      standings.offer(guess, landscape.valueOf(guess));
      landscape.setAll(branch);
    }
  }

  private int chooseVariable() {
    double bound = pending;
    int chosen = NONE;
    double bestMerit = -1;
    for (int probes = 0, next = nextCandidate(); next != NONE; probes++, next = nextCandidate()) {
      boolean tried = promise[next] != UNTRIED;
      if (tried && (promise[next] <= bestMerit || (bestMerit > 0 && probes >= MAX_PROBES))) {
        break;
      }
      probedAt[next] = nodes;
      if (!prober.probe(next, depth, bound, open[next])) {
        return NONE;
      }
      pending = Math.min(pending, highest(open[next]));
      int survivors = survivors(open[next]);
      double merit = merit(open[next], survivors, bound);
      promise[next] = tried ? MEMORY * promise[next] + (1 - MEMORY) * merit : merit;
      if (survivors <= 1) {
        return next;
      }
      if (merit > bestMerit) {
        bestMerit = merit;
        chosen = next;
      }
    }
    return chosen;
  }

  private int nextCandidate() {
    int next = NONE;
    for (int i = 0; i < branch.length; i++) {
      if (branch[i] == Landscape.FREE
          && probedAt[i] != nodes
          && (next == NONE || promise[i] > promise[next])) {
        next = i;
      }
    }
    return next;
  }

  /**
   * How far the bound falls per doubling of the branches, taking the fall as the geometric mean of
   * the two smallest. Zero if some state keeps the bound.
   */
  private double merit(double[] bounds, int survivors, double bound) {
    double gap = Math.min(bound - standings.threshold(), WIDEST_GAP);
    double least = gap;
    double second = gap;
    for (double child : bounds) {
      double fall = Math.min(gap, bound - child);
      second = Math.min(second, Math.max(least, fall));
      least = Math.min(least, fall);
    }
    return Rounding.exceeds(bound, bound - least)
        ? Math.sqrt(least * second) / Math.log(Math.max(2, survivors))
        : 0;
  }

  private int survivors(double[] bounds) {
    int count = 0;
    for (double bound : bounds) {
      count += standings.admits(bound) ? 1 : 0;
    }
    return count;
  }

  private static double highest(double[] bounds) {
    return bounds[mostPromising(bounds)];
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
