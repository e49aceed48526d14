package dev.sumac.internal.engine;

import dev.sumac.internal.batch.BatchCode;
import dev.sumac.internal.batch.Sheet;
import org.jspecify.annotations.Nullable;

/** What one thread does with the rows of a batch that it is given. */
interface BatchTask {
  /** The code that answers rows side by side, if it is ready by now. */
  @Nullable BatchCode code();

  /**
   * Answers some rows side by side. The sheet has their evidence.
   *
   * @param redo gets, for each of them, whether it must be answered alone after all
   */
  void sideBySide(Sheet sheet, int row, int count, boolean[] redo);

  /**
   * Answers one row. The evaluator is the same for all of them.
   *
   * @param states the row's evidence, which the evaluator does not have yet
   */
  void alone(CompiledEvaluator evaluator, int row, int[] states);
}
