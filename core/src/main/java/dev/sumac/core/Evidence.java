package dev.sumac.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known about some variables, by name: an observed state, or a likelihood (a weight per
 * state). Immutable. Names are checked against a network when the evidence is used.
 */
public final class Evidence {
  private static final Evidence NONE = new Evidence(Map.of(), Map.of());

  private final Map<String, String> states;
  private final Map<String, double[]> likelihoods;

  private Evidence(Map<String, String> states, Map<String, double[]> likelihoods) {
    this.states = states;
    this.likelihoods = likelihoods;
  }

  /** No evidence. */
  public static Evidence none() {
    return NONE;
  }

  /** One observed state. */
  public static Evidence of(String variable, String state) {
    return NONE.and(variable, state);
  }

  /** The observed state of each of these variables. */
  public static Evidence of(Map<String, String> states) {
    return new Evidence(new LinkedHashMap<>(states), Map.of());
  }

  /**
   * All the findings of these parts, in their order. This is the way to gather many findings: it
   * takes time in proportion to their number, whereas each call of {@code and} copies them all.
   *
   * @throws InvalidInputException if two parts have evidence on one variable, other than the same
   *     observed state
   */
  public static Evidence join(Collection<Evidence> parts) {
    Map<String, String> states = new LinkedHashMap<>();
    Map<String, double[]> likelihoods = new LinkedHashMap<>();
    for (Evidence part : parts) {
      for (Map.Entry<String, String> finding : part.states.entrySet()) {
        String earlier = states.put(finding.getKey(), finding.getValue());
        if (likelihoods.containsKey(finding.getKey())
            || (earlier != null && !earlier.equals(finding.getValue()))) {
          throw twice(finding.getKey());
        }
      }
      for (Map.Entry<String, double[]> finding : part.likelihoods.entrySet()) {
        if (states.containsKey(finding.getKey())
            || likelihoods.put(finding.getKey(), finding.getValue()) != null) {
          throw twice(finding.getKey());
        }
      }
    }
    return new Evidence(states, likelihoods);
  }

  /** This evidence and all the findings of another, by the rules of {@link #join}. */
  public Evidence and(Evidence other) {
    return join(List.of(this, other));
  }

  /** This evidence and an observed state. Contradicting an earlier finding is an error. */
  public Evidence and(String variable, String state) {
    Map<String, String> more = new LinkedHashMap<>(states);
    String earlier = more.put(variable, state);
    if (likelihoods.containsKey(variable) || (earlier != null && !earlier.equals(state))) {
      throw twice(variable);
    }
    return new Evidence(more, likelihoods);
  }

  /** This evidence and a likelihood: a finite, non-negative weight for each state. */
  public Evidence andLikelihood(String variable, double... weights) {
    Map<String, double[]> more = new LinkedHashMap<>(likelihoods);
    if (states.containsKey(variable) || more.put(variable, weights.clone()) != null) {
      throw twice(variable);
    }
    return new Evidence(states, more);
  }

  /** This evidence with its state or likelihood for a variable withdrawn, if it has one. */
  public Evidence without(String variable) {
    return without(List.of(variable));
  }

  /** This evidence with whatever it says of these variables withdrawn. */
  public Evidence without(Collection<String> variables) {
    Evidence rest = new Evidence(new LinkedHashMap<>(states), new LinkedHashMap<>(likelihoods));
    for (String variable : variables) {
      rest.states.remove(variable);
      rest.likelihoods.remove(variable);
    }
    return rest;
  }

  /** The observed states by variable name, without the likelihoods. */
  public Map<String, String> states() {
    return Collections.unmodifiableMap(states);
  }

  /**
   * The observed states as {@link Evaluator#setStates} takes them, without the likelihoods.
   *
   * @throws InvalidInputException if the network lacks a variable or a state
   */
  public int[] stateIndices(Network network) {
    int[] indices = new int[network.variables().size()];
    Arrays.fill(indices, Evaluator.UNOBSERVED);
    for (Map.Entry<String, String> finding : states.entrySet()) {
      Variable variable = network.variable(finding.getKey());
      indices[variable.index()] = variable.stateIndex(finding.getValue());
    }
    return indices;
  }

  /** The names of the variables that have a likelihood. */
  public List<String> likelihoodVariables() {
    return likelihoods.isEmpty() ? List.of() : List.copyOf(likelihoods.keySet());
  }

  /** A copy of this variable's likelihood, if it has one. */
  public Optional<double[]> likelihood(String variable) {
    double[] weights = likelihoods.get(variable);
    return weights == null ? Optional.empty() : Optional.of(weights.clone());
  }

  private static InvalidInputException twice(String variable) {
    return new InvalidInputException("variable '" + variable + "' is given evidence twice");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evidence that
        && states.equals(that.states)
        && likelihoods.size() == that.likelihoods.size()
        && likelihoods.entrySet().stream()
            .allMatch(e -> Arrays.equals(e.getValue(), that.likelihoods.get(e.getKey())));
  }

  @Override
  public int hashCode() {
    return 31 * states.hashCode() + likelihoods.keySet().hashCode();
  }

  @Override
  public String toString() {
    List<String> findings = new ArrayList<>();
    states.forEach((variable, state) -> findings.add(variable + "=" + state));
    likelihoods.forEach((variable, w) -> findings.add(variable + "~" + Arrays.toString(w)));
    return "{" + String.join(", ", findings) + "}";
  }
}
