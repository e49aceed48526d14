package dev.sumac.search;

import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import dev.sumac.search.internal.wide.CutEvaluator;
import dev.sumac.search.internal.wide.Pincer;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** The strategy for one case on a network that is too wide, or too dear, for one circuit. */
final class WideSearch {
  /** The work, as a {@link Meter} counts it, of a search that has no limit: some ten seconds. */
  private static final long DEFAULT_WORK = 6_000_000_000L;

  /** A Taboo step costs about this many exact scores. */
  private static final int SCORES_PER_STEP = 8;

  /** Taboo gets this share of a round, but enough steps to reach a peak near the best state. */
  private static final double TABOO_SHARE = 0.1;

  private static final int LEAST_STEPS = 4;

  private final Settings settings;
  private final Landscape landscape;
  private final long workPerScore;
  private final Budget budget;
  private final Standings standings;
  private final Judge judge;
  private final Meter meter;

  WideSearch(CutEvaluator evaluator, Space space, Settings settings) {
    this.settings = settings;
    landscape = new CutLandscape(evaluator, space);
    workPerScore = evaluator.work();
    budget = new Budget(settings.nanos());
    standings = new Standings(space, budget, settings);
    meter = new Meter(budget::timeIsUp, this::isSpent);
    judge = new Judge(landscape, budget, standings, workPerScore);
  }

  /** Searches, and only then asks for log10 Pr(e), which may take long, or be NaN. */
  MapResult run(LogNetwork problem, DoubleSupplier evidence, long bytes) {
    budget.start();
    standings.start(Double.POSITIVE_INFINITY);
    // However short the time, there is a state and a bound.
    judge.submit(problem.lift(new int[problem.variables()]), Meter.endless());
    judge.tighten(problem.crudeBound());
    try {
      Pincer pincer = new Pincer(problem, judge, settings.means(bytes), meter);
      LocalSearch localSearch = new LocalSearch(landscape, budget, standings);
      SplittableRandom random = new SplittableRandom(settings.seed());
      while (!standings.isSettled()) {
        pincer.round();
        walk(localSearch, pincer.work(), random);
      }
    } catch (Meter.TimeIsUp e) {
      // The standings have the best so far.
    }
    double log10Evidence = evidence.getAsDouble();
    if (!Double.isNaN(log10Evidence)) {
      standings.tighten(log10Evidence);
    }
    return standings.result(landscape, log10Evidence);
  }

  private void walk(LocalSearch localSearch, long work, SplittableRandom random) {
    if (!standings.hasPossibleState() || standings.isSettled()) {
      return;
    }
    long perStep = SCORES_PER_STEP * workPerScore + 50 * landscape.space().totalSize();
    long before = budget.used();
    long steps = Math.max(LEAST_STEPS, (long) (TABOO_SHARE * work / perStep));
    budget.limitTo(
        Math.min(settings.exact() ? Budget.UNLIMITED : settings.evaluations(), before + steps));
    localSearch.start();
    localSearch.walk(SearchMethod.TABOO, standings.best(), random);
    meter.spend((budget.used() - before) * perStep);
  }

  private boolean isSpent(long work) {
    return !settings.isOpenEnded()
        && (work >= DEFAULT_WORK || budget.used() >= settings.evaluations());
  }
}
