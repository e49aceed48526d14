package dev.sumac.internal.kernels;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.MAX;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The {@link Templates template} of the row kernels. See {@link VectorTiles} for its style. */
final class VectorRows extends RowKernel {
  private static final Shape SHAPE = Templates.parameters(MethodHandles.lookup(), Shape.class);
  private static final int WIDTH = SHAPE.width();
  private static final int VECTORS = SHAPE.vectors();
  private static final int LAST = (VECTORS - 1) * WIDTH;
  private static final boolean BROADCAST = SHAPE.broadcast();
  private static final boolean OF_SUMS = SHAPE.fold() == Fold.MAX_OF_SUMS;
  private static final VectorOperators.Binary TIMES =
      SHAPE.divides() ? VectorOperators.DIV : VectorOperators.MUL;
  private static final VectorOperators.Binary FOLD = SHAPE.fold() == Fold.MAX ? MAX : ADD;
  private static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(WIDTH * Double.SIZE));
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(SPECIES).getClass();

  /** The last vector comes second: once both ends are within bounds, the JIT checks no others. */
  @Override
  public void run(long[] rows, int span, double[] lefts, double[] values) {
    for (int row = 0, next; row != rows.length; row = next) {
      next = (int) (rows[row] >> Integer.SIZE);
      int out = (int) rows[row];
      int t = row + 1;
      do {
        boolean later = OF_SUMS && t != row + 1;
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector c0 = zero,
            c1 = zero,
            c2 = zero,
            c3 = zero,
            c4 = zero,
            c5 = zero,
            c6 = zero,
            c7 = zero;
        for (int end = OF_SUMS ? t + span : next; t != end; t++) {
          int left = (int) (rows[t] >> Integer.SIZE);
          int right = (int) rows[t];
          DoubleVector a =
              BROADCAST ? broadcast(SPECIES, lefts[left]) : fromArray(SPECIES, lefts, left);
          DoubleVector b = fromArray(SPECIES, values, right);
          c0 = EXACT.cast(c0).lanewise(FOLD, a.lanewise(TIMES, b));
          if (VECTORS > 1) {
            a = BROADCAST ? a : fromArray(SPECIES, lefts, left + LAST);
            b = fromArray(SPECIES, values, right + LAST);
            c1 = EXACT.cast(c1).lanewise(FOLD, a.lanewise(TIMES, b));
          }
          if (VECTORS > 2) {
            a = BROADCAST ? a : fromArray(SPECIES, lefts, left + WIDTH);
            b = fromArray(SPECIES, values, right + WIDTH);
            c2 = EXACT.cast(c2).lanewise(FOLD, a.lanewise(TIMES, b));
            a = BROADCAST ? a : fromArray(SPECIES, lefts, left + 2 * WIDTH);
            b = fromArray(SPECIES, values, right + 2 * WIDTH);
            c3 = EXACT.cast(c3).lanewise(FOLD, a.lanewise(TIMES, b));
          }
          if (VECTORS > 4) {
            a = BROADCAST ? a : fromArray(SPECIES, lefts, left + 3 * WIDTH);
            b = fromArray(SPECIES, values, right + 3 * WIDTH);
            c4 = EXACT.cast(c4).lanewise(FOLD, a.lanewise(TIMES, b));
            a = BROADCAST ? a : fromArray(SPECIES, lefts, left + 4 * WIDTH);
            b = fromArray(SPECIES, values, right + 4 * WIDTH);
            c5 = EXACT.cast(c5).lanewise(FOLD, a.lanewise(TIMES, b));
            a = BROADCAST ? a : fromArray(SPECIES, lefts, left + 5 * WIDTH);
            b = fromArray(SPECIES, values, right + 5 * WIDTH);
            c6 = EXACT.cast(c6).lanewise(FOLD, a.lanewise(TIMES, b));
            a = BROADCAST ? a : fromArray(SPECIES, lefts, left + 6 * WIDTH);
            b = fromArray(SPECIES, values, right + 6 * WIDTH);
            c7 = EXACT.cast(c7).lanewise(FOLD, a.lanewise(TIMES, b));
          }
        }
        if (later) {
          c0 = EXACT.cast(c0).lanewise(MAX, fromArray(SPECIES, values, out));
          if (VECTORS > 1) {
            c1 = EXACT.cast(c1).lanewise(MAX, fromArray(SPECIES, values, out + LAST));
          }
          if (VECTORS > 2) {
            c2 = EXACT.cast(c2).lanewise(MAX, fromArray(SPECIES, values, out + WIDTH));
            c3 = EXACT.cast(c3).lanewise(MAX, fromArray(SPECIES, values, out + 2 * WIDTH));
          }
          if (VECTORS > 4) {
            c4 = EXACT.cast(c4).lanewise(MAX, fromArray(SPECIES, values, out + 3 * WIDTH));
            c5 = EXACT.cast(c5).lanewise(MAX, fromArray(SPECIES, values, out + 4 * WIDTH));
            c6 = EXACT.cast(c6).lanewise(MAX, fromArray(SPECIES, values, out + 5 * WIDTH));
            c7 = EXACT.cast(c7).lanewise(MAX, fromArray(SPECIES, values, out + 6 * WIDTH));
          }
        }
        EXACT.cast(c0).intoArray(values, out);
        if (VECTORS > 1) {
          EXACT.cast(c1).intoArray(values, out + LAST);
        }
        if (VECTORS > 2) {
          EXACT.cast(c2).intoArray(values, out + WIDTH);
          EXACT.cast(c3).intoArray(values, out + 2 * WIDTH);
        }
        if (VECTORS > 4) {
          EXACT.cast(c4).intoArray(values, out + 3 * WIDTH);
          EXACT.cast(c5).intoArray(values, out + 4 * WIDTH);
          EXACT.cast(c6).intoArray(values, out + 5 * WIDTH);
          EXACT.cast(c7).intoArray(values, out + 6 * WIDTH);
        }
      } while (OF_SUMS && t != next);
    }
  }
}
