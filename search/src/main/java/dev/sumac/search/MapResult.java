package dev.sumac.search;

import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.Variable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The best joint state s that a {@link MapSearch} found under evidence e, and how good it is known
 * to be. Immutable. If e is impossible there is no such state: see {@link #isPossible}.
 */
public final class MapResult {
  private final List<Variable> variables;
  private final List<Scored> top;
  private final double log10Evidence;
  private final double log10UpperBound;
  private final Effort effort;

  /**
   * One of the best joint states.
   *
   * @param assignment the state of each variable, by name
   * @param log10Joint log10 Pr(assignment, e); negative infinity for probability zero
   */
  public record Candidate(Map<String, String> assignment, double log10Joint) {}

  MapResult(
      List<Variable> variables,
      List<Scored> top,
      double log10Evidence,
      double log10UpperBound,
      Effort effort) {
    this.variables = List.copyOf(variables);
    this.top = top;
    this.log10Evidence = log10Evidence;
    this.log10UpperBound = log10UpperBound;
    this.effort = effort;
  }

  static MapResult impossible(List<Variable> variables) {
    double zero = Double.NEGATIVE_INFINITY;
    return new MapResult(variables, List.of(), zero, zero, new Effort(0, 0, 0));
  }

  /** Whether the evidence has a probability above zero. */
  public boolean isPossible() {
    return !top.isEmpty();
  }

  /** The variables that were searched over: as they were named, or for MPE in network order. */
  public List<Variable> variables() {
    return variables;
  }

  /**
   * The state of each of the {@link #variables}, by name and in their order.
   *
   * @throws ImpossibleEvidenceException if the evidence is impossible
   */
  public Map<String, String> assignment() {
    return named(best());
  }

  /**
   * The state index of each of the {@link #variables}, in their order.
   *
   * @throws ImpossibleEvidenceException if the evidence is impossible
   */
  public int[] states() {
    return best().states().clone();
  }

  /** log10 Pr(s, e). Negative infinity if e is impossible or a published method ended at zero. */
  public double log10Joint() {
    return isPossible() ? best().value() : Double.NEGATIVE_INFINITY;
  }

  /** log10 Pr(e). */
  public double log10Evidence() {
    return log10Evidence;
  }

  /**
   * Pr(s | e).
   *
   * @throws ImpossibleEvidenceException if the evidence is impossible
   */
  public double probability() {
    return Math.min(1, Math.pow(10, best().value() - log10Evidence));
  }

  /** No joint state has a greater {@link #log10Joint} than this, rounding aside. */
  public double log10UpperBound() {
    return log10UpperBound;
  }

  /**
   * Whether it is proved that no state is better, which is when the bound equals {@link
   * #log10Joint}. Values of log10 within about 1e-12 of each other count as a tie.
   */
  public boolean isOptimal() {
    return isPossible() && log10UpperBound == log10Joint();
  }

  /**
   * The evaluations used. One scores a state and all its neighbours, or computes one bound. The
   * passes that only fill in this result are not counted.
   */
  public long evaluations() {
    return effort.evaluations();
  }

  /** How many evaluations had been used when the best state was first reached. */
  public long evaluationsToBest() {
    return effort.evaluationsToBest();
  }

  /** How many peaks, states with no better neighbour, the search had left behind by then. */
  public long peaksBeforeBest() {
    return effort.peaksBeforeBest();
  }

  /**
   * The best distinct states, best first, up to the number asked for. The first is the {@link
   * #assignment}. Only an exact search fills the list with states of probability zero when too few
   * are possible. Empty if the evidence is impossible.
   */
  public List<Candidate> top() {
    return top.stream().map(state -> new Candidate(named(state), state.value())).toList();
  }

  private Scored best() {
    if (!isPossible()) {
      throw new ImpossibleEvidenceException();
    }
    return top.get(0);
  }

  private Map<String, String> named(Scored state) {
    Map<String, String> named = new LinkedHashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      named.put(variables.get(i).name(), variables.get(i).states().get(state.states()[i]));
    }
    return Collections.unmodifiableMap(named);
  }

  @Override
  public String toString() {
    if (!isPossible()) {
      return "impossible evidence";
    }
    return assignment() + " with probability " + probability() + (isOptimal() ? ", optimal" : "");
  }
}
