package dev.sumac.search;

import dev.sumac.core.Evidence;
import dev.sumac.core.Variable;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import dev.sumac.search.internal.wide.Pincer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** The strategies: which phases run, in what order, and on what share of the budget. */
final class Search {
  /** What the paper allows each of its methods. */
  static final int PAPER_EVALUATIONS = 150;

  /** What the default strategy allows itself, beside the evaluations of Seq. */
  private static final int DEFAULT_EVALUATIONS = 600;

  /** The evaluations that the default strategy gives a proof before it turns to Seq-Taboo. */
  private static final int SHORT_PROOF = 150;

  /** The steps of the default strategy's walks from the state behind the bound. */
  private static final int SHORT_WALK = 50;

  /** The default strategy sweeps at once if that costs no more than a bound and its check. */
  private static final int CHEAP_SWEEP = 8;

  /** Before a sweep, a walk of this fraction of it gives a good answer should time run out. */
  private static final int WALK_PER_SWEEP = 32;

  /** A round on tables has stalled if it leaves this share of the gap to the bound. */
  private static final double STALLED = 0.9;

  /** Branch and bound then gets this many times the work of the next such round's proof attempt. */
  private static final int AFTER_STALL = 24;

  private final CircuitLandscape landscape;
  private final Space space;
  private final Settings settings;
  private final Budget budget;
  private final Standings standings;
  private final Starts starts;
  private final LocalSearch localSearch;
  private final int[] start;
  private final int[] guess;
  private Supplier<Evidence> evidence = Evidence::none;
  private SplittableRandom random = new SplittableRandom(0);

  Search(CircuitLandscape landscape, Settings settings) {
    this.landscape = landscape;
    this.settings = settings;
    space = landscape.space();
    budget = new Budget(settings.nanos());
    standings = new Standings(space, budget, settings);
    starts = new Starts(landscape, budget);
    localSearch = new LocalSearch(landscape, budget, standings);
    start = new int[space.dimensions()];
    guess = new int[space.dimensions()];
  }

  List<Variable> variables() {
    return space.variables();
  }

  /**
   * Whether it begins with a bound, and has nothing more to do if the state behind it is as good.
   */
  boolean mayEndAtFirstBound() {
    return isPlain() && !sweepsAtOnce();
  }

  /** Whether it is a short sweep and nothing else. */
  boolean onlySweeps() {
    return isPlain() && sweepsAtOnce();
  }

  private boolean sweepsAtOnce() {
    return canSweep(defaultAllowance()) && Sweep.cost(space) <= CHEAP_SWEEP;
  }

  /** The default strategy for the one best of several states, with no one to tell on the way. */
  private boolean isPlain() {
    return settings.published() == null
        && settings.wantsOneState()
        && settings.listener() == null
        && space.count() > 1;
  }

  /** Searches under the evidence that the evaluator holds, whose likelihoods are these. */
  MapResult run(Evidence likelihoods, Supplier<Evidence> evidence) {
    this.evidence = evidence;
    budget.start();
    landscape.start(likelihoods);
    double log10Evidence = landscape.value();
    if (log10Evidence == Double.NEGATIVE_INFINITY) {
      return MapResult.impossible(variables());
    }
    random = new SplittableRandom(settings.seed());
    localSearch.start();
    Settings.Published published = settings.published();
    if (space.count() == 1) {
      standings.start(log10Evidence);
      offer(start);
      standings.tighten(Double.NEGATIVE_INFINITY);
    } else if (published == null) {
      standings.start(log10Evidence);
      runDefault();
    } else {
      // The paper's methods know no bound, so none may stop them early.
      standings.start(Double.POSITIVE_INFINITY);
      runPublished(published);
      standings.tighten(log10Evidence);
    }
    return standings.result(landscape, log10Evidence);
  }

  private void runPublished(Settings.Published published) {
    long allowed = settings.evaluationsOr(PAPER_EVALUATIONS);
    SearchMethod method = published.method();
    starts.choose(published.initializer(), random, start);
    offer(start);
    boolean endless = method == SearchMethod.HILL || method == SearchMethod.TABOO;
    if (endless && canSweep(allowed)) {
      walk(method, start, Sweep.cost(space) / WALK_PER_SWEEP, allowed);
      sweep(allowed);
    } else {
      walk(method, start, allowed, allowed);
    }
    if (!standings.isSettled()) {
      double bound = rootBound();
      if (settings.exact()) {
        proveToTheEnd(new BranchAndBound(landscape, budget, standings, bound));
      }
    }
  }

  private long defaultAllowance() {
    return settings.evaluationsOr((long) space.dimensions() + DEFAULT_EVALUATIONS);
  }

  private void runDefault() {
    long allowed = defaultAllowance();
    boolean sweeps = canSweep(allowed);
    long sweepCost = Sweep.cost(space);
    if (!sweeps) {
      boundAndWalk(allowed);
    } else if (sweepCost > SHORT_PROOF) {
      boundAndWalk(Math.min(sweepCost, allowed - sweepCost));
    } else if (sweepCost > CHEAP_SWEEP) {
      boundAndGuess();
    }
    if (sweeps && !standings.isSettled()) {
      sweep(allowed);
    }
    if (!standings.hasPossibleState()) {
      starts.choose(Initializer.SEQ, random, start);
      offer(start);
    }
  }

  /**
   * Each phase runs only if those before it have left the answer unproved. Most problems end in the
   * short proof, which costs less than the Seq-Taboo that it saves; but it never takes Seq-Taboo's
   * share of the budget.
   */
  private void boundAndWalk(long allowed) {
    double bound = boundAndGuess();
    if (standings.isSettled()) {
      return;
    }
    BranchAndBound proof = new BranchAndBound(landscape, budget, standings, bound);
    long spare = allowed - space.dimensions() - PAPER_EVALUATIONS;
    walk(SearchMethod.FIRST_PEAK, guess, SHORT_WALK, spare);
    if (mayProveIn(SHORT_PROOF)) {
      prove(proof, Math.min(spare, budget.used() + SHORT_PROOF));
    }
    if (!standings.isSettled() && starts.trySequential(start)) {
      offer(start);
      walk(SearchMethod.TABOO, start, PAPER_EVALUATIONS, allowed);
      walk(SearchMethod.TABOO, guess, SHORT_WALK, allowed);
    }
    if (settings.isOpenEnded() && (settings.exact() || allowed == Budget.UNLIMITED)) {
      proveToTheEnd(proof);
    } else if (mayProveIn(allowed - budget.used())) {
      prove(proof, allowed);
    }
  }

  /** Ends the search if the bound is exact, since the state behind it then reaches it. */
  private double boundAndGuess() {
    budget.spend();
    double bound = rootBound();
    offer(guess);
    return bound;
  }

  /** A proof begins by probing every state of every variable. */
  private boolean mayProveIn(long evaluations) {
    return space.totalSize() <= evaluations;
  }

  /** An exact list needs every digit of values far below the best, which a sweep may lose. */
  private boolean canSweep(long allowed) {
    return space.count() <= allowed
        && space.count() < Long.MAX_VALUE
        && !(settings.exact() && standings.wantsSeveral());
  }

  private void offer(int[] states) {
    standings.offer(states, landscape.valueOf(states));
  }

  private double rootBound() {
    landscape.freeAll();
    double bound = landscape.bound(guess);
    standings.tighten(bound);
    return bound;
  }

  private void walk(SearchMethod method, int[] from, long steps, long allowed) {
    budget.limitTo(steps < allowed - budget.used() ? budget.used() + steps : allowed);
    localSearch.walk(method, from, random);
  }

  private void sweep(long allowed) {
    budget.limitTo(settings.exact() ? Budget.UNLIMITED : allowed);
    Sweep.run(landscape, budget, standings);
  }

  /** Most proofs are short. A long one takes turns with the tighter, dearer bounds from tables. */
  private void proveToTheEnd(BranchAndBound proof) {
    prove(proof, budget.used() + SHORT_PROOF);
    if (standings.isSettled() || budget.timeIsUp()) {
      return;
    }
    LogNetwork problem = landscape.asTables(evidence.get());
    Meter meter = new Meter(budget::timeIsUp);
    try {
      long perPass = Pincer.passWork(problem, meter);
      Judge judge = new Judge(landscape, budget, standings, perPass);
      Pincer pincer =
          new Pincer(problem, judge, settings.means(Runtime.getRuntime().maxMemory()), meter);
      while (!standings.isSettled()) {
        double gap = standings.gap();
        pincer.round();
        double share = standings.gap() < STALLED * gap ? 1 : AFTER_STALL;
        prove(
            proof, budget.used() + 1 + (long) (share * (double) pincer.work() / (double) perPass));
      }
    } catch (Meter.TimeIsUp e) {
      // The standings have the best so far.
    }
  }

  private void prove(BranchAndBound proof, long allowed) {
    if (!standings.isSettled()) {
      budget.limitTo(allowed);
      proof.run();
    }
  }
}
