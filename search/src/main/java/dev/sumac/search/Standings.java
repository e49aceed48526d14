package dev.sumac.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/** What a search knows so far: its best states, and a bound on all others. Values are log10. */
final class Standings {
  private static final double ZERO = Double.NEGATIVE_INFINITY;
  private static final Comparator<Scored> WORST_FIRST =
      (a, b) -> Double.compare(a.value(), b.value());

  private final Budget budget;
  private final int wanted;
  private final int[] best;

  /** The best states above zero, if more than one is wanted. */
  private final PriorityQueue<Scored> leaders = new PriorityQueue<>(WORST_FIRST);

  private final Set<Scored> members = new HashSet<>();

  private boolean empty;
  private double bestValue;
  private double bound;
  private long peaks;
  private long evaluationsToBest;
  private long peaksBeforeBest;

  Standings(Space space, Budget budget, int wanted) {
    this.budget = budget;
    this.wanted = wanted;
    this.best = new int[space.dimensions()];
  }

  void start(double log10Evidence) {
    leaders.clear();
    members.clear();
    empty = true;
    bestValue = ZERO;
    bound = log10Evidence;
    peaks = 0;
  }

  /** Takes note of a state, which is copied if it is kept. */
  void offer(int[] states, double value) {
    if (empty || Rounding.exceeds(value, bestValue)) {
      if (empty || !Arrays.equals(states, best)) {
        System.arraycopy(states, 0, best, 0, best.length);
        evaluationsToBest = budget.used();
        peaksBeforeBest = peaks;
      }
      bestValue = value;
      empty = false;
    }
    if (wantsSeveral() && admits(value)) {
      Scored state = new Scored(states.clone(), value);
      if (members.add(state)) {
        leaders.add(state);
        if (leaders.size() > wanted) {
          members.remove(leaders.remove());
        }
      }
    }
  }

  boolean wantsSeveral() {
    return wanted > 1;
  }

  /** Whether a new state of this value would be among the best. */
  boolean admits(double value) {
    return Rounding.exceeds(value, threshold());
  }

  /** The value of the last of the states wanted. */
  double threshold() {
    if (!wantsSeveral()) {
      return bestValue;
    }
    return leaders.size() < wanted ? ZERO : leaders.element().value();
  }

  boolean hasPossibleState() {
    return bestValue > ZERO;
  }

  void countPeak() {
    peaks++;
  }

  /** Takes note that a state above this value, if there is one, is among those kept. */
  void tighten(double newBound) {
    bound = Math.min(bound, newBound);
  }

  /** Whether no further search can change the answer. */
  boolean isSettled() {
    return !admits(bound);
  }

  /**
   * Replaces each value by that of an upward pass, so that neither a proof nor a result rests on
   * the digits of a derivative.
   */
  void confirm(Problem problem) {
    if (empty) {
      return;
    }
    bestValue = problem.valueOf(best);
    if (wantsSeveral()) {
      List<Scored> kept = new ArrayList<>(leaders);
      leaders.clear();
      members.clear();
      offer(best, bestValue);
      for (Scored state : kept) {
        offer(state.states(), problem.valueOf(state.states()));
      }
    }
  }

  /** The best state, then the other leaders in falling order. */
  List<Scored> ranking() {
    List<Scored> ranking = new ArrayList<>();
    Scored first = new Scored(best.clone(), bestValue);
    ranking.add(first);
    if (wantsSeveral()) {
      // A tie with the best may be above it by rounding, and the list must not show that.
      leaders.stream()
          .filter(state -> !state.equals(first))
          .sorted(WORST_FIRST.reversed())
          .limit(wanted - 1L)
          .forEach(s -> ranking.add(new Scored(s.states(), Math.min(s.value(), bestValue))));
    }
    return ranking;
  }

  /** The bound on all states; the best value itself when that is proved optimal. */
  double upperBound() {
    return Rounding.exceeds(bound, bestValue) ? bound : bestValue;
  }

  Effort effort() {
    return new Effort(budget.used(), evaluationsToBest, peaksBeforeBest);
  }
}
