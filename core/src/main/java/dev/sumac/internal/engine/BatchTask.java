package dev.sumac.internal.engine;

/** What one thread does with the rows of a batch that it is given. */
interface BatchTask {
  /** Whether its code for lanes is ready. It is asked only if the model's own is. */
  boolean canUseLanes();

  /**
   * Answers some rows side by side.
   *
   * @return a bit for each of them that must be answered alone after all
   */
  long inLanes(LaneEvaluator lanes, int row, int count);

  /**
   * Answers one row. The evaluator is the same for all of them.
   *
   * @param states the row's evidence, which the evaluator does not have yet
   */
  void alone(CompiledEvaluator evaluator, int row, int[] states);
}
