package dev.sumac.compiler.internal;

import static dev.sumac.compiler.internal.Circuit.ZERO;

import dev.sumac.internal.Axis;
import dev.sumac.internal.Axis.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The product of two tables of operands, examined cell by cell. */
final class Product {
  private final int[] left;
  private final int[] right;
  private final int[] leftRows;
  private final int[] rightRows;
  private final int[] leftTerms;
  private final int[] rightTerms;

  Product(List<Axis> kept, List<Axis> summed, int[] left, int[] right) {
    this.left = left;
    this.right = right;
    leftRows = Axis.offsets(kept, Side.LEFT);
    rightRows = Axis.offsets(kept, Side.RIGHT);
    leftTerms = Axis.offsets(summed, Side.LEFT);
    rightTerms = Axis.offsets(summed, Side.RIGHT);
  }

  /** Enters each cell in a step, and returns their operands; null if that takes too many terms. */
  int @Nullable [] asScalars(ScalarStep step, double mostTerms) {
    int[] result = new int[leftRows.length];
    for (int cell = 0; cell < result.length; cell++) {
      result[cell] = enter(step, leftRows[cell], rightRows[cell]);
      if (step.terms() > mostTerms) {
        return null;
      }
    }
    return result;
  }

  private int enter(ScalarStep step, int leftRow, int rightRow) {
    for (int k = 0; k < leftTerms.length; k++) {
      step.add(left[leftRow + leftTerms[k]], right[rightRow + rightTerms[k]], k);
    }
    return step.finish();
  }

  /** The operands of the result as a block of nodes, zeros apart; null if there are no zeros. */
  int @Nullable [] withZeros(int first) {
    int[] result = new int[leftRows.length];
    boolean any = false;
    for (int cell = 0; cell < result.length; cell++) {
      boolean zero = true;
      for (int k = 0; zero && k < leftTerms.length; k++) {
        zero =
            left[leftRows[cell] + leftTerms[k]] == ZERO
                || right[rightRows[cell] + rightTerms[k]] == ZERO;
      }
      result[cell] = zero ? ZERO : first + cell;
      any |= zero;
    }
    return any ? result : null;
  }
}
