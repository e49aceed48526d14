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

  /** The chest clinic of Lauritzen and Spiegelhalter (1988). */
  static Network asia() {
    NetworkBuilder builder = Network.builder("asia");
    for (String name : List.of("asia", "tub", "smoke", "lung", "bronc", "either", "xray", "dysp")) {
      builder.variable(name, "yes", "no");
    }
    return builder
        .table("asia", List.of(), 0.01, 0.99)
        .table("tub", List.of("asia"), 0.05, 0.95, 0.01, 0.99)
        .table("smoke", List.of(), 0.5, 0.5)
        .table("lung", List.of("smoke"), 0.1, 0.9, 0.01, 0.99)
        .table("bronc", List.of("smoke"), 0.6, 0.4, 0.3, 0.7)
        .table("either", List.of("lung", "tub"), 1, 0, 1, 0, 1, 0, 0, 1)
        .table("xray", List.of("either"), 0.98, 0.02, 0.05, 0.95)
        .table("dysp", List.of("either", "bronc"), 0.9, 0.1, 0.7, 0.3, 0.8, 0.2, 0.1, 0.9)
        .build();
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
