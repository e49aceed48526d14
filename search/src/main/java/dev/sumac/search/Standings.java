package dev.sumac.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a search knows so far: its best states, and a bound on all others. Values are log10. */
final class Standings {
  private static final double ZERO = Double.NEGATIVE_INFINITY;
  private static final Comparator<Scored> WORST_FIRST =
      (a, b) -> Double.compare(a.value(), b.value());

  private final Budget budget;
  private final Settings settings;
  private final int wanted;
  private final MapSearch.@Nullable Listener listener;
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

  Standings(Space space, Budget budget, Settings settings) {
    this.budget = budget;
    this.settings = settings;
    this.wanted = settings.top();
    this.listener = settings.listener();
    this.best = new int[space.dimensions()];
  }

  /** Begins a case, with a bound that is known beforehand, or else infinity. */
  void start(double knownBound) {
    leaders.clear();
    members.clear();
    empty = true;
    bestValue = ZERO;
    bound = knownBound;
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
      tell();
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

  /** How far the bound is above the threshold. */
  double gap() {
    return bound - threshold();
  }

  boolean hasPossibleState() {
    return bestValue > ZERO;
  }

  void countPeak() {
    peaks++;
  }

  /** Takes note that a state above this value, if there is one, is among those kept. */
  void tighten(double newBound) {
    if (newBound < bound) {
      bound = newBound;
      tell();
    }
  }

  private void tell() {
    if (listener != null && !empty) {
      listener.progress(bestValue, upperBound());
    }
  }

  /** The best state so far, which the caller must not change. */
  int[] best() {
    return best;
  }

  /** Whether no further search can change the answer. */
  boolean isSettled() {
    return !admits(bound);
  }

  /**
   * Replaces each value by that of an upward pass, so that neither a proof nor a result rests on
   * the digits of a derivative. Once time is up, the runners-up keep their last digits.
   */
  void confirm(Landscape landscape) {
    if (empty) {
      return;
    }
    bestValue = landscape.valueOf(best);
    if (wantsSeveral()) {
      List<Scored> kept = new ArrayList<>(leaders);
      leaders.clear();
      members.clear();
      offer(best, bestValue);
      for (Scored state : kept) {
        offer(
            state.states(), budget.timeIsUp() ? state.value() : landscape.valueOf(state.states()));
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

  /** Ends a search; log10 Pr(e) is NaN if it is not known. */
  MapResult result(Landscape landscape, double log10Evidence) {
    confirm(landscape);
    Space space = landscape.space();
    if (upperBound() == ZERO) {
      return MapResult.impossible(space.variables());
    }
    List<Scored> ranking = ranking();
    boolean proved = isSettled() && (!settings.exact() || fillWithZeros(ranking, space));
    return new MapResult(
        space.variables(),
        new MapResult.Ranking(ranking, upperBound(), proved),
        log10Evidence,
        new Spent(budget.used(), evaluationsToBest, peaksBeforeBest),
        settings.firmness() ? Firmness.of(ranking.get(0), landscape, budget) : List.of());
  }

  /**
   * If a finished exact search has found too few states, all others have probability zero.
   *
   * @return false if time ran out first
   */
  private boolean fillWithZeros(List<Scored> ranking, Space space) {
    if (ranking.size() == wanted) {
      return true;
    }
    Set<Scored> listed = new HashSet<>(ranking);
    int[] states = new int[space.dimensions()];
    for (boolean more = true; more && ranking.size() < wanted; more = space.advance(states, -1)) {
      if (budget.timeIsUp()) {
        return false;
      }
      Scored zero = new Scored(states.clone(), ZERO);
      if (!listed.contains(zero)) {
        ranking.add(zero);
      }
    }
    return true;
  }
}
