package dev.sumac.search.internal.wide;

import dev.sumac.internal.support.Workers;
import dev.sumac.search.internal.table.LogNetwork;
import dev.sumac.search.internal.table.Meter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;

/**
 * Works on a problem from both sides, in rounds of doubling work. A {@link Prover} lowers the
 * bound, and an {@link Ascent} raises the best value, which lets the prover rule out more.
 */
public final class Pincer {
  private static final long FIRST_WORK = 10_000_000;

  /** Rounds stop growing here, so that other threads' finds are shared every second or two. */
  private static final long LONGEST_CLIMB = 2_000_000_000;

  /** A count of work stays far below the range of a long. */
  private static final long MOST_WORK = 1L << 40;

  /** Climbing gets this many times the work of a proof attempt. */
  private static final int CLIMBING = 2;

  /** It gets more for as long as the bound leaves this share of the states in the running. */
  private static final double FAR_FROM_PROOF = 0.9;

  private static final int MUCH_CLIMBING = 4;

  /** A circuit folds zeros, runs generated code and redoes only what a change touches. */
  private static final int TABLES_OVER_CIRCUIT = 10;

  /**
   * What a search may use.
   *
   * @param bytes the memory for tables
   */
  public record Means(double bytes, int threads, long seed) {}

  private final Referee referee;
  private final Means means;
  private final Meter meter;
  private final SplittableRandom random;
  private final LogNetwork network;
  private final Prover prover;

  /** One for each thread, the caller's first; made when a first proof attempt has failed. */
  private final List<Ascent> ascents = new ArrayList<>();

  private long work = FIRST_WORK;

  /** Simplifies the problem. This and each round throw {@link Meter.TimeIsUp} when it is. */
  public Pincer(LogNetwork problem, Referee referee, Means means, Meter meter) {
    this.referee = referee;
    this.means = means;
    this.meter = meter;
    random = new SplittableRandom(means.seed);
    Goal goal = new Goal(problem, referee);
    network = goal.reduce(problem, meter);
    prover = new Prover(network, goal, means.bytes, random.split(), meter);
  }

  /** A guess at the work of a pass over the problem's circuit, whose size a model does not tell. */
  public static long passWork(LogNetwork problem, Meter meter) {
    double dense = new Planning(new SplittableRandom(0), meter).quickWork(problem.withoutSums());
    return (long) Math.min(FIRST_WORK, 1 + dense / TABLES_OVER_CIRCUIT);
  }

  /** The work of the next round's proof attempt. */
  public long work() {
    return work;
  }

  /** Runs one round, or less if that settles the answer. */
  public void round() {
    List<int[]> starts = new ArrayList<>();
    prover.advance(work, starts::add);
    int climbing = prover.states() > FAR_FROM_PROOF * network.states() ? MUCH_CLIMBING : CLIMBING;
    for (long left = climbing * work; left > 0 && !referee.isSettled(); left -= LONGEST_CLIMB) {
      climb(starts, Math.min(left, LONGEST_CLIMB));
      starts = List.of();
    }
    work = Math.min(2 * work, MOST_WORK);
  }

  /** The other threads' finds are scored afterwards and in order, so no race decides anything. */
  private void climb(List<int[]> starts, long share) {
    int[] best = network.lift(new int[network.variables()]);
    referee.best(best);
    while (ascents.size() < means.threads) {
      Meter own = ascents.isEmpty() ? meter : meter.fork();
      int[] start = starts.isEmpty() ? best : starts.get(0);
      ascents.add(new Ascent(network, start, means.bytes / means.threads, random.split(), own));
    }
    List<CompletableFuture<List<int[]>>> helpers = new ArrayList<>();
    for (Ascent ascent : ascents.subList(1, ascents.size())) {
      helpers.add(Workers.start(() -> ascent.climbAlone(best, share)));
    }
    try {
      ascents.get(0).climb(best, starts, share, states -> referee.submit(states, meter));
    } finally {
      for (CompletableFuture<List<int[]>> helper : helpers) {
        helper.join().forEach(states -> referee.submit(states, Meter.endless()));
      }
    }
  }
}
