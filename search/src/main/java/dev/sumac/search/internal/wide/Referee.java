package dev.sumac.search.internal.wide;

import dev.sumac.search.internal.table.Meter;

/**
 * Scores the states that a search on tables proposes, and keeps the best. No value that a user sees
 * comes from the search's own tables. Values are natural logarithms, and states are those of the
 * original problem.
 */
public interface Referee {
  /** Scores a state exactly, and keeps it if it is among the best. */
  void submit(int[] states, Meter meter);

  /** The value that a new state must exceed to be among the best. */
  double threshold();

  /** Writes the best state so far to the entries of the maximized variables. */
  void best(int[] into);

  /** Takes note that every state above this value has been submitted. */
  void tighten(double bound);

  /** Whether a list of the best states is wanted, and not just the best. */
  boolean wantsSeveral();

  /** Whether no further search can change the answer. */
  boolean isSettled();
}
