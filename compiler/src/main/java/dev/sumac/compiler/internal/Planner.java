package dev.sumac.compiler.internal;

import dev.sumac.compiler.CompileOptions;
import dev.sumac.compiler.Heuristic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Searches for a cheap contraction tree: seeded restarts of the greedy orders, then annealing. The
 * effort follows the time that the expected queries would take, and is counted in steps rather than
 * by the clock, so the result is reproducible.
 */
final class Planner {
  // Rough prices in nanoseconds.
  private static final double MULTIPLY_ADD = 0.3;
  private static final double RESTART_PER_LEAF = 3000;
  private static final double MOVE = 100;
  private static final double MOST_EFFORT = Integer.getInteger("effort", 1000) * 1e6;

  /** The share of the queries' time that is worth spending on a better tree. */
  private static final double EFFORT_SHARE = 0.2;

  private static final double RESTART_SHARE = 0.25;
  private static final int MOST_RESTARTS = 96;
  private static final int ANNEALED = Integer.getInteger("annealed", 4);
  private static final int LEAST_SWEEPS = 8;
  private static final int MOST_SWEEPS = Integer.getInteger("sweeps", 2000);

  /** Branch and bound is expected to take about this many passes per maximized variable. */
  private static final double PASSES_PER_VARIABLE = 30;

  /** A circuit this cheap is never worth avoiding. */
  private static final double NEGLIGIBLE_COST = 1e5;

  /** How much dearer a pass may become for the sake of a tighter bound. */
  private static final double POSTPONEMENT_FACTOR = 4;

  private record Scored(Tree tree, double cost) implements Comparable<Scored> {
    Scored(Tree tree) {
      this(tree, Estimate.totalCost(tree));
    }

    @Override
    public int compareTo(Scored other) {
      return Double.compare(cost, other.cost);
    }
  }

  private final Problem problem;
  private final CompileOptions options;
  private final SplittableRandom random;
  private final boolean[] late;

  Planner(Problem problem, CompileOptions options) {
    this.problem = problem;
    this.options = options;
    random = new SplittableRandom(options.seed());
    late = new boolean[problem.sizes().length];
    for (String name : options.maximized()) {
      late[problem.declaration().network().variable(name).index()] = true;
    }
  }

  /**
   * The tree to compile. With maximized variables, a constrained one if that is cheaper overall.
   */
  Postponement plan() {
    Scored free =
        options.order().isPresent() ? usersOrder() : anneal(restarts(new boolean[late.length]));
    if (options.maximized().isEmpty()) {
      return new Postponement(free.tree, false);
    }
    double assignments = 1;
    for (int v = 0; v < late.length; v++) {
      assignments *= late[v] ? problem.sizes()[v] : 1;
    }
    double passes = Math.min(assignments, PASSES_PER_VARIABLE * options.maximized().size());
    Tree constrained = bestOrder();
    if (affordable(constrained, passes * free.cost)) {
      return new Postponement(constrained, true);
    }
    Postponement best = Postponement.of(free.tree, late, 0);
    double enough = Math.max(NEGLIGIBLE_COST, POSTPONEMENT_FACTOR * free.cost);
    for (double cells = 16; !best.exact() && cells < enough; cells *= 2) {
      Postponement later = Postponement.of(free.tree, late, cells);
      if (!affordable(later.tree(), enough)) {
        break;
      }
      best = later;
    }
    return best;
  }

  /** The tree of the best elimination order, with the maximized variables strictly last. */
  Tree bestOrder() {
    Tree tree = options.order().isPresent() ? usersOrder().tree : restarts(late).get(0).tree;
    return Postponement.of(tree, late, Double.POSITIVE_INFINITY).tree();
  }

  private boolean affordable(Tree tree, double cost) {
    return Estimate.totalCost(tree) <= Math.max(NEGLIGIBLE_COST, cost)
        && new MemoryBudget(options, tree).surelyFits();
  }

  /** The user's order. Each helper of a noisy-MAX goes just after the parents beside it. */
  private Scored usersOrder() {
    int[] order =
        Declarations.order(problem.declaration().network(), options.order().orElseThrow());
    int[] after = new int[late.length];
    for (int i = 0; i < order.length; i++) {
      after[order[i]] = i;
    }
    for (Problem.Leaf leaf : problem.leaves()) {
      int[] scope = leaf.scope();
      for (int i = 1; i < scope.length; i++) {
        if (scope[i] >= order.length) {
          after[scope[i]] = Math.max(after[scope[i]], after[scope[0]]);
        }
      }
    }
    int[] full =
        IntStream.range(0, after.length)
            .boxed()
            .sorted(Comparator.comparingInt(v -> after[v]))
            .mapToInt(Integer::intValue)
            .toArray();
    return new Scored(Buckets.tree(problem, full));
  }

  /** The best few trees of the greedy orders, the cheapest first. */
  private List<Scored> restarts(boolean[] last) {
    List<Heuristic> heuristics = options.heuristics();
    List<Scored> best = new ArrayList<>();
    double price = RESTART_PER_LEAF * problem.leaves().size();
    int run = 0;
    do {
      Heuristic heuristic = heuristics.get(run % heuristics.size());
      double noise = run < heuristics.size() ? 0 : random.nextDouble();
      int[] order = new GreedyOrder(problem, last, heuristic, noise, random).run();
      best.add(new Scored(Buckets.tree(problem, order)));
      best.sort(null);
      if (best.size() > ANNEALED) {
        best.remove(ANNEALED);
      }
    } while (++run < MOST_RESTARTS && run * price < RESTART_SHARE * effort(best.get(0)));
    return best;
  }

  private Scored anneal(List<Scored> starts) {
    Scored best = starts.get(0);
    double sweeps = (1 - RESTART_SHARE) * effort(best) / (MOVE * problem.leaves().size());
    int each = (int) Math.min(MOST_SWEEPS, sweeps / starts.size());
    for (int i = 0; each >= LEAST_SWEEPS && i < starts.size(); i++) {
      Scored annealed = new Scored(Annealer.anneal(starts.get(i).tree, each, random));
      if (Boolean.getBoolean("v"))
        System.err.printf("  %.0f -> %.0f (%d)%n", starts.get(i).cost, annealed.cost, each);
      best = annealed.cost < best.cost ? annealed : best;
    }
    return best;
  }

  private double effort(Scored best) {
    return Math.min(
        MOST_EFFORT, EFFORT_SHARE * MULTIPLY_ADD * best.cost * options.expectedQueries());
  }
}
