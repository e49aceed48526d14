package dev.sumac.internal.engine;

import dev.sumac.internal.passes.MaxCode;
import dev.sumac.internal.program.Blocks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the openings of searches in lanes, for an {@link Opener}. */
final class MaxTask implements BatchTask {
  private final @Nullable MaxCode code;
  private final int[] scored;
  private final Opener opener;
  private final Blocks blocks;
  private final int[] reached;

  // By lane.
  private final double[] evidence = new double[Long.SIZE];
  private final double[] bounds = new double[Long.SIZE];
  private final double[] values;
  private final int[][] states = new int[Long.SIZE][0];

  /**
   * Prepares for one thread's rows.
   *
   * @param code null if every row is to be searched alone
   * @param scored the variables to fix for the third pass; none if the bound is known to be exact
   */
  MaxTask(Blocks blocks, @Nullable MaxCode code, int[] scored, Opener opener) {
    this.blocks = blocks;
    this.code = code;
    this.scored = scored;
    this.opener = opener;
    reached = new int[blocks.count()];
    values = scored.length == 0 ? bounds : new double[Long.SIZE];
  }

  @Override
  public boolean canUseLanes() {
    return code != null && code.lanes().isDone() && code.lanes().join().isPresent();
  }

  @Override
  public long inLanes(LaneEvaluator lanes, int row, int count) {
    MaxCode max = Objects.requireNonNull(code);
    long redo = lanes.upward(count, evidence, 0);
    redo |= lanes.upward(max.lanes().join().orElseThrow(), count, bounds, 0);
    for (int lane = 0; lane < count; lane++) {
      redo |= bounds[lane] == Double.NEGATIVE_INFINITY ? 1L << lane : 0;
      if ((redo >> lane & 1) == 0) {
        states[lane] = states[lane].length > 0 ? states[lane] : new int[blocks.firstStep()];
        max.plan().trace(lanes.lane(lane), states[lane], reached);
        for (int v : scored) {
          lanes.observe(v, lane, states[lane][v]);
        }
      }
    }
    if (scored.length > 0) {
      redo |= lanes.upward(count, values, 0);
      for (int v : scored) {
        lanes.retract(v);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      if ((redo >> lane & 1) == 0
          && !opener.take(row + lane, evidence[lane], bounds[lane], states[lane], values[lane])) {
        redo |= 1L << lane;
      }
    }
    return redo;
  }

  @Override
  public void alone(CompiledEvaluator evaluator, int row, int[] observed) {
    opener.search(evaluator, row, observed);
  }
}
