package dev.sumac.search;

import dev.sumac.search.internal.wide.CutEvaluator;
import java.util.Arrays;

/** A circuit in which the MAP variables must all have a state, as a search sees it. */
final class CutLandscape implements Landscape {
  private static final double LN_10 = Math.log(10);

  private final CutEvaluator evaluator;
  private final Space space;
  private final double[][] scores;

  CutLandscape(CutEvaluator evaluator, Space space) {
    this.evaluator = evaluator;
    this.space = space;
    scores = new double[space.dimensions()][];
    Arrays.setAll(scores, i -> new double[space.size(i)]);
  }

  @Override
  public Space space() {
    return space;
  }

  @Override
  public void set(int variable, int state) {
    if (evaluator.state(space.index(variable)) != state) {
      evaluator.set(space.index(variable), state);
    }
  }

  @Override
  public double value() {
    return evaluator.value() / LN_10;
  }

  @Override
  public double scoreNeighbours() {
    double here = evaluator.value();
    double greatest = 0;
    for (int i = 0; i < scores.length; i++) {
      if (here == Double.NEGATIVE_INFINITY) {
        Arrays.fill(scores[i], here);
      } else {
        evaluator.changes(space.index(i), scores[i]);
      }
      for (double change : scores[i]) {
        greatest = Math.max(greatest, change);
      }
    }
    for (double[] row : scores) {
      for (int x = 0; x < row.length; x++) {
        row[x] = Math.exp(row[x] - greatest);
      }
    }
    return (here + greatest) / LN_10;
  }

  @Override
  public double score(int variable, int state) {
    return scores[variable][state];
  }

  @Override
  public boolean scoresExactly(int variable) {
    return evaluator.isLookedUp(space.index(variable));
  }
}
