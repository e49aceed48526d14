package dev.sumac.compiler;

/** A greedy rule for choosing the next variable of an elimination order. */
public enum Heuristic {
  /** The variable whose elimination joins the fewest pairs of variables that were not joined. */
  MIN_FILL,
  /** As {@link #MIN_FILL}, with each pair weighted by the product of its numbers of states. */
  WEIGHTED_MIN_FILL,
  /** The variable whose elimination involves the smallest table. */
  MIN_SIZE
}
