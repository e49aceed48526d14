package dev.sumac.search;

/** Where a local search starts, as in Park and Darwiche (2001). */
public enum Initializer {
  /** A uniformly random state for each variable. It takes no evaluation. */
  RAND,
  /**
   * The most probable explanation, projected on the MAP variables. Variables that the model does
   * not declare stay summed out. It takes one evaluation.
   */
  MPE,
  /** Each variable's own most probable state. It takes one evaluation. */
  ML,
  /**
   * Fixes one variable at a time, always the most probable (variable, state) pair given those fixed
   * so far. It takes one evaluation per variable, and never ends at probability zero.
   */
  SEQ
}
