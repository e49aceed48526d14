package dev.sumac.search;

/**
 * How a local search moves, as in Park and Darwiche (2001). A neighbour differs in one variable,
 * and one evaluation scores them all.
 */
public enum SearchMethod {
  /** Returns the initializer's state. */
  NONE,
  /** Goes to the best neighbour until none is better, and stops there. */
  FIRST_PEAK,
  /** Goes to the best neighbour; at a peak it takes a few random steps and climbs again. */
  HILL,
  /** Goes to the best neighbour that it has not visited, even downhill. */
  TABOO
}
