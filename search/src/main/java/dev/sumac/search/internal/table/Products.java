package dev.sumac.search.internal.table;

import java.util.ArrayList;
import java.util.List;

/** Scratch arrays for the products of one bucket, which the next bucket uses again. */
final class Products {
  private final List<double[]> arrays = new ArrayList<>();

  /** The array with this number. It keeps its content unless more cells are asked for. */
  double[] get(int number, int cells) {
    while (arrays.size() <= number) {
      arrays.add(new double[0]);
    }
    if (arrays.get(number).length < cells) {
      arrays.set(number, new double[cells]);
    }
    return arrays.get(number);
  }
}
