package dev.sumac.benchmarks.map;

import static dev.sumac.search.Initializer.ML;
import static dev.sumac.search.Initializer.MPE;
import static dev.sumac.search.Initializer.RAND;
import static dev.sumac.search.Initializer.SEQ;
import static dev.sumac.search.SearchMethod.HILL;
import static dev.sumac.search.SearchMethod.NONE;
import static dev.sumac.search.SearchMethod.TABOO;

import dev.sumac.search.Initializer;
import dev.sumac.search.MapSearch;
import dev.sumac.search.SearchMethod;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A row of the experiment, with what Park and Darwiche (UAI 2001) report for it.
 *
 * @param configure turns the default search into this method
 */
record Method(String name, UnaryOperator<MapSearch> configure, Optional<Paper> paper) {
  static final int EVALUATIONS = 150;

  /**
   * The published figures.
   *
   * @param solved problems solved of 1,000, for each of {@link Cell#ALL}
   * @param effort mean, deviation and maximum of the evaluations needed, in the last cell
   */
  record Paper(List<Integer> solved, String effort) {}

  static final Method DEFAULT = new Method("Default", search -> search, Optional.empty());

  static final List<Method> ALL =
      List.of(
          of(
              "Rand-Hill",
              RAND,
              HILL,
              "12.5 2.5 21",
              147,
              805,
              917,
              946,
              966,
              20,
              634,
              713,
              799,
              845),
          of(
              "Rand-Taboo",
              RAND,
              TABOO,
              "14.3 11.0 144",
              181,
              969,
              985,
              993,
              995,
              20,
              851,
              907,
              943,
              965),
          of("ML", ML, NONE, "1 0 1", 526, 497, 676, 766, 817, 749, 453, 495, 519, 514),
          of("ML-Hill", ML, HILL, "1.6 0.74 4", 920, 947, 989, 993, 997, 966, 922, 947, 963, 962),
          of(
              "ML-Taboo",
              ML,
              TABOO,
              "1.9 3.3 62",
              942,
              988,
              999,
              999,
              1000,
              973,
              960,
              986,
              987,
              990),
          of("MPE", MPE, NONE, "1 0 1", 999, 333, 160, 127, 100, 858, 505, 365, 275, 206),
          of("MPE-Hill", MPE, HILL, "2.6 1.3 8", 999, 875, 923, 952, 973, 961, 853, 850, 874, 891),
          of(
              "MPE-Taboo",
              MPE,
              TABOO,
              "4.0 8.3 137",
              1000,
              986,
              992,
              990,
              998,
              978,
              952,
              962,
              977,
              980),
          of("Seq", SEQ, NONE, "25 0 25", 930, 965, 990, 999, 997, 988, 955, 964, 985, 972),
          of(
              "Seq-Hill",
              SEQ,
              HILL,
              "25.0 0.04 26",
              941,
              971,
              992,
              999,
              997,
              988,
              960,
              966,
              986,
              976),
          of(
              "Seq-Taboo",
              SEQ,
              TABOO,
              "25.0 0.9 45",
              962,
              998,
              1000,
              1000,
              1000,
              994,
              977,
              990,
              994,
              994),
          DEFAULT);

  Optional<Integer> solvedInPaper(Cell cell) {
    return paper.map(figures -> figures.solved().get(Cell.ALL.indexOf(cell)));
  }

  private static Method of(
      String name, Initializer initializer, SearchMethod method, String effort, Integer... solved) {
    return new Method(
        name,
        search -> search.initializer(initializer).method(method).evaluations(EVALUATIONS),
        Optional.of(new Paper(List.of(solved), effort)));
  }
}
