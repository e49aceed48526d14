package dev.sumac.compiler.internal.build;

import static dev.sumac.compiler.internal.circuit.Circuit.ZERO;

import dev.sumac.compiler.internal.plan.Costs;
import dev.sumac.internal.factors.Scopes;
import dev.sumac.internal.program.Axis;
import dev.sumac.internal.program.Axis.Side;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The product of two tables of operands, examined cell by cell along the sparser one's entries. */
final class Product {
  /** One table: its operands, where each cell's row begins, and each term's offset in a row. */
  private record Operand(int[] cells, int[] rows, int[] terms, double density) {
    Operand(int[] cells, List<Axis> kept, List<Axis> summed, Side side) {
      this(cells, Axis.offsets(kept, side), Axis.offsets(summed, side), densityOf(cells));
    }

    int at(int cell, int term) {
      return cells[rows[cell] + terms[term]];
    }
  }

  private final Operand left;
  private final Operand right;
  private final Operand sparser;

  /** By a row's offset in the sparser table: its terms that are not zero, once they are known. */
  private final int[] @Nullable [] nonZero;

  private final int[] allTerms;

  Product(List<Axis> kept, List<Axis> summed, int[] leftCells, int[] rightCells) {
    left = new Operand(leftCells, kept, summed, Side.LEFT);
    right = new Operand(rightCells, kept, summed, Side.RIGHT);
    sparser = left.density <= right.density ? left : right;
    allTerms = Scopes.upTo(left.terms.length);
    // Listing a row pays only if it is long and is met more than once.
    boolean list = allTerms.length > 2 && sparser.density < 1 && visits() > sparser.cells.length;
    nonZero = new int[list ? sparser.cells.length : 0][];
  }

  private long visits() {
    return (long) left.rows.length * left.terms.length;
  }

  /** About how many pairs of operands it takes to examine every cell. */
  double work() {
    return visits() * (nonZero.length == 0 ? 1 : sparser.density);
  }

  /** Enters each cell in a step, and returns their operands; null if that takes too much. */
  int @Nullable [] asScalars(ScalarStep step, double mostTerms, double mostCost, int passes) {
    int[] result = new int[left.rows.length];
    for (int cell = 0; cell < result.length; cell++) {
      result[cell] = enter(step, cell);
      if (step.terms() > mostTerms
          || Costs.ofScalars(step.terms(), step.nodes(), passes) > mostCost) {
        return null;
      }
    }
    return result;
  }

  private int enter(ScalarStep step, int cell) {
    for (int term : terms(cell)) {
      step.add(left.at(cell, term), right.at(cell, term), term);
    }
    return step.finish();
  }

  /** The operands of the result as a block of nodes, zeros apart; null if there are no zeros. */
  int @Nullable [] withZeros(int first) {
    int[] result = new int[left.rows.length];
    boolean any = false;
    for (int cell = 0; cell < result.length; cell++) {
      result[cell] = isZero(cell) ? ZERO : first + cell;
      any |= result[cell] == ZERO;
    }
    return any ? result : null;
  }

  private boolean isZero(int cell) {
    for (int term : terms(cell)) {
      if (left.at(cell, term) != ZERO && right.at(cell, term) != ZERO) {
        return false;
      }
    }
    return true;
  }

  /** The terms of a cell that may not be zero. */
  private int[] terms(int cell) {
    if (nonZero.length == 0) {
      return allTerms;
    }
    int[] terms = nonZero[sparser.rows[cell]];
    if (terms == null) {
      terms = new int[allTerms.length];
      int count = 0;
      for (int term : allTerms) {
        if (sparser.at(cell, term) != ZERO) {
          terms[count++] = term;
        }
      }
      terms = Arrays.copyOf(terms, count);
      nonZero[sparser.rows[cell]] = terms;
    }
    return terms;
  }

  private static double densityOf(int[] cells) {
    int nonZero = 0;
    for (int cell : cells) {
      nonZero += cell == ZERO ? 0 : 1;
    }
    return (double) nonZero / cells.length;
  }
}
