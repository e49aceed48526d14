package dev.sumac.internal.kernels;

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
  private static final int LANES = SHAPE.lanes();
  private static final int ORIGIN = Shape.origin(LANES);
  private static final boolean BROADCAST = SHAPE.broadcast();
  private static final boolean OF_SUMS = SHAPE.fold() == Fold.MAX_OF_SUMS;
  private static final VectorOperators.Binary TIMES = SHAPE.divides() ? VectorOperators.DIV : VectorOperators.MUL;
  private static final VectorOperators.Binary FOLD = SHAPE.fold() == Fold.MAX ? VectorOperators.MAX : VectorOperators.ADD;
  private static final VectorSpecies<Double> SPECIES = VectorSpecies.of(double.class, VectorShape.forBitSize(WIDTH * Double.SIZE));
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(SPECIES).getClass();

  @Override
  public void run(int[] rows, int stride, int length, double[] lefts, double[] values) {
    for (int row = 0; row != rows.length; row += stride) {
      int out = ORIGIN + LANES * rows[row];
      int t = row + 1;
      do {
      boolean later = OF_SUMS && t != row + 1;
      DoubleVector zero = DoubleVector.zero(SPECIES);
      DoubleVector c0 = zero, c1 = zero, c2 = zero, c3 = zero;
      for (int end = OF_SUMS ? t + length : row + stride; t != end; t += 2) {
        int left = ORIGIN + LANES * rows[t];
        int right = ORIGIN + LANES * rows[t + 1];
        DoubleVector a = BROADCAST ? DoubleVector.broadcast(SPECIES, lefts[rows[t]]) : DoubleVector.fromArray(SPECIES, lefts, left);
DoubleVector b = DoubleVector.fromArray(SPECIES, values, right);
c0 = EXACT.cast(c0).lanewise(FOLD, a.lanewise(TIMES, b));
if (VECTORS > 1) {
 a = BROADCAST ? a : DoubleVector.fromArray(SPECIES, lefts, left + WIDTH);
b = DoubleVector.fromArray(SPECIES, values, right + WIDTH);
c1 = EXACT.cast(c1).lanewise(FOLD, a.lanewise(TIMES, b));
}
if (VECTORS > 2) {
 a = BROADCAST ? a : DoubleVector.fromArray(SPECIES, lefts, left + 2 * WIDTH);
b = DoubleVector.fromArray(SPECIES, values, right + 2 * WIDTH);
c2 = EXACT.cast(c2).lanewise(FOLD, a.lanewise(TIMES, b));
}
if (VECTORS > 3) {
 a = BROADCAST ? a : DoubleVector.fromArray(SPECIES, lefts, left + 3 * WIDTH);
b = DoubleVector.fromArray(SPECIES, values, right + 3 * WIDTH);
c3 = EXACT.cast(c3).lanewise(FOLD, a.lanewise(TIMES, b));
}
}
if (later) DoubleVector.fromArray(SPECIES, values, out).max(EXACT.cast(c0)).intoArray(values, out); else EXACT.cast(c0).intoArray(values, out);
if (VECTORS > 1) {
if (later) DoubleVector.fromArray(SPECIES, values, out + WIDTH).max(EXACT.cast(c1)).intoArray(values, out + WIDTH); else EXACT.cast(c1).intoArray(values, out + WIDTH);
}
if (VECTORS > 2) {
if (later) DoubleVector.fromArray(SPECIES, values, out + 2 * WIDTH).max(EXACT.cast(c2)).intoArray(values, out + 2 * WIDTH); else EXACT.cast(c2).intoArray(values, out + 2 * WIDTH);
}
if (VECTORS > 3) {
if (later) DoubleVector.fromArray(SPECIES, values, out + 3 * WIDTH).max(EXACT.cast(c3)).intoArray(values, out + 3 * WIDTH); else EXACT.cast(c3).intoArray(values, out + 3 * WIDTH);
}
} while (OF_SUMS && t != row + stride);
}
}
}
