package dev.sumac.benchmarks.map;

import dev.sumac.search.Initializer;
import dev.sumac.search.MapSearch;
import dev.sumac.search.SearchMethod;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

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
  record Paper(List<Integer> solved, List<String> effort) {}

  static final Method DEFAULT = new Method("Default", search -> search, Optional.empty());

  /** Name, start, moves, solved of 1,000 in each cell, then the effort in the last cell. */
  private static final String PUBLISHED =
      """
      Rand-Hill  RAND HILL    147  805  917  946  966   20  634  713  799  845   12.5  2.5  21
      Rand-Taboo RAND TABOO   181  969  985  993  995   20  851  907  943  965   14.3 11.0 144
      ML         ML   NONE    526  497  676  766  817  749  453  495  519  514      1    0   1
      ML-Hill    ML   HILL    920  947  989  993  997  966  922  947  963  962    1.6 0.74   4
      ML-Taboo   ML   TABOO   942  988  999  999 1000  973  960  986  987  990    1.9  3.3  62
      MPE        MPE  NONE    999  333  160  127  100  858  505  365  275  206      1    0   1
      MPE-Hill   MPE  HILL    999  875  923  952  973  961  853  850  874  891    2.6  1.3   8
      MPE-Taboo  MPE  TABOO  1000  986  992  990  998  978  952  962  977  980    4.0  8.3 137
      Seq        SEQ  NONE    930  965  990  999  997  988  955  964  985  972     25    0  25
      Seq-Hill   SEQ  HILL    941  971  992  999  997  988  960  966  986  976   25.0 0.04  26
      Seq-Taboo  SEQ  TABOO   962  998 1000 1000 1000  994  977  990  994  994   25.0  0.9  45
      """;

  /** The paper's methods, Hill from each start without its restarts, and the default strategy. */
  static final List<Method> ALL =
      Stream.of(
              PUBLISHED.lines().map(Method::parse),
              Stream.of("Rand", "ML", "MPE", "Seq").map(Method::firstPeak),
              Stream.of(DEFAULT))
          .flatMap(methods -> methods)
          .toList();

  Optional<Integer> solvedInPaper(Cell cell) {
    return paper.map(figures -> figures.solved().get(Cell.ALL.indexOf(cell)));
  }

  private static Method firstPeak(String start) {
    return new Method(start + "-Peak", published(start, SearchMethod.FIRST_PEAK), Optional.empty());
  }

  private static UnaryOperator<MapSearch> published(String start, SearchMethod method) {
    Initializer initializer = Initializer.valueOf(start.toUpperCase(Locale.ROOT));
    return search -> search.initializer(initializer).method(method).evaluations(EVALUATIONS);
  }

  private static Method parse(String row) {
    List<String> words = List.of(row.split(" +"));

    SearchMethod method = SearchMethod.valueOf(words.get(2));
    int end = 3 + Cell.ALL.size();
    List<Integer> solved = words.subList(3, end).stream().map(Integer::valueOf).toList();
    return new Method(
        words.get(0),
        published(words.get(1), method),
        Optional.of(new Paper(solved, words.subList(end, words.size()))));
  }
}
