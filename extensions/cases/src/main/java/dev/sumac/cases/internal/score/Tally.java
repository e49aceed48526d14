package dev.sumac.cases.internal.score;

import dev.sumac.cases.internal.score.RowResult.Status;
import dev.sumac.core.Evaluator;
import dev.sumac.core.Variable;
import java.io.Serializable;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts how rows ended, and how good their predictions were. A mean of no rows is NaN. */
@SuppressWarnings("serial") // The collections are the JDK's own, which can be serialized.
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private record Outcome(int actual, int predicted) implements Serializable {}

  private final Map<Status, Long> statuses = new EnumMap<>(Status.class);
  private final Map<Outcome, Long> outcomes = new HashMap<>();
  private long unproved;
  private double logLoss;
  private double squaredError;

  /** Counts one row. */
  public void add(RowResult result) {
    statuses.merge(result.status(), 1L, Long::sum);
    unproved += result.status() == Status.OK && !result.proved ? 1 : 0;
    if (result.actual != Evaluator.UNOBSERVED) {
      outcomes.merge(new Outcome(result.actual, result.predicted), 1L, Long::sum);
      logLoss += result.logLoss;
      squaredError += result.squaredError;
    }
  }

  /** Counts the rows of another tally too, and returns this one. */
  public Tally merge(Tally other) {
    other.statuses.forEach((status, count) -> statuses.merge(status, count, Long::sum));
    other.outcomes.forEach((outcome, count) -> outcomes.merge(outcome, count, Long::sum));
    unproved += other.unproved;
    logLoss += other.logLoss;
    squaredError += other.squaredError;
    return this;
  }

  /** All rows. */
  public long rows() {
    return sum(statuses);
  }

  /** The rows that ended so. */
  public long rows(Status status) {
    return statuses.getOrDefault(status, 0L);
  }

  /** The rows whose MAP or filled states are the best that were found, without a proof. */
  public long unproved() {
    return unproved;
  }

  /** The rows that have both a prediction and a state to compare it with. */
  public long scored() {
    return sum(outcomes);
  }

  /** The share of them that were predicted rightly. */
  public double accuracy() {
    long right = 0;
    for (Map.Entry<Outcome, Long> outcome : outcomes.entrySet()) {
      right += outcome.getKey().actual() == outcome.getKey().predicted() ? outcome.getValue() : 0;
    }
    return (double) right / (double) scored();
  }

  /** The mean of -ln Pr(the actual state). */
  public double logLoss() {
    return logLoss / (double) scored();
  }

  /** The mean of the squared errors, summed over the states. */
  public double brier() {
    return squaredError / (double) scored();
  }

  /** The counts by actual and then predicted state, zeros included. */
  public Map<String, Map<String, Long>> confusion(Variable predicted) {
    List<String> states = predicted.states();
    Map<String, Map<String, Long>> matrix = new LinkedHashMap<>();
    for (int actual = 0; actual < states.size(); actual++) {
      Map<String, Long> row = new LinkedHashMap<>();
      for (int guess = 0; guess < states.size(); guess++) {
        row.put(states.get(guess), outcomes.getOrDefault(new Outcome(actual, guess), 0L));
      }
      matrix.put(states.get(actual), Collections.unmodifiableMap(row));
    }
    return Collections.unmodifiableMap(matrix);
  }

  private static long sum(Map<?, Long> counts) {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }
}
