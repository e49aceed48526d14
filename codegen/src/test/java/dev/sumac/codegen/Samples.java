package dev.sumac.codegen;

import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Networks of a chosen shape and size. */
final class Samples {
  private Samples() {}

  /** A class, "x" with probability 0.3 or "y", and features f0, f1, ... that favour it 9 to 1. */
  static Network naiveBayes(int features) {
    NetworkBuilder builder =
        Network.builder("naive").variable("class", "x", "y").table("class", List.of(), 0.3, 0.7);
    for (int f = 0; f < features; f++) {
      builder.variable("f" + f, "a", "b", "never");
      builder.table("f" + f, List.of("class"), 0.9, 0.1, 0, 0.1, 0.9, 0);
    }
    return builder.build();
  }

  /** A square grid with random tables, whose variables take these numbers of states in turn. */
  static Network grid(int side, int... sizes) {
    Random random = new Random(side);
    NetworkBuilder builder = Network.builder("grid");
    for (int v = 0; v < side * side; v++) {
      int size = sizes[v % sizes.length];
      builder.variable("v" + v, IntStream.range(0, size).mapToObj(s -> "s" + s).toList());
      List<String> parents = new ArrayList<>();
      int rows = 1;
      for (int parent : new int[] {v % side == 0 ? -1 : v - 1, v - side}) {
        if (parent >= 0) {
          parents.add("v" + parent);
          rows *= sizes[parent % sizes.length];
        }
      }
      double[] table = new double[rows * size];
      for (int row = 0; row < rows; row++) {
        double[] weights = random.doubles(size, 0.05, 1).toArray();
        for (int s = 0; s < size; s++) {
          table[row * size + s] = weights[s] / Arrays.stream(weights).sum();
        }
      }
      builder.table("v" + v, parents, table);
    }
    return builder.build();
  }
}
