package dev.sumac.benchmarks.map;

import dev.sumac.search.RandomStructure;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A column of the paper's table: generator 1 or 2, at one bias. */
record Cell(int generator, double bias) {
  static final int VARIABLES = 100;

  static final List<Cell> ALL =
      Stream.of(1, 2)
          .flatMap(g -> Stream.of(0.0, 0.125, 0.25, 0.375, 0.5).map(bias -> new Cell(g, bias)))
          .toList();

  /** The problem of this cell for one structure. The five biases share the structure. */
  Instance instance(long seed, int structure) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + 2L * structure + generator);
    RandomStructure graph =
        generator == 1
            ? RandomStructure.withConnectivity(VARIABLES, 6 + structure % 7, random.nextLong())
            : RandomStructure.withEdgeProbability(VARIABLES, 0.025, random.nextLong());
    long own = ALL.indexOf(this);
    return Instance.of(
        graph.quantify(bias, random.nextLong() + own), random.nextLong(), random.nextLong() + own);
  }

  /** The bias as the paper writes it. */
  String biasLabel() {
    return bias == 0 ? "0" : String.valueOf(bias).substring(1);
  }
}
