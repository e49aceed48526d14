package dev.sumac.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Evidence;
import dev.sumac.core.ImpossibleEvidenceException;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult.Candidate;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapSearchTest {
  /**
   * Pr(A, B) is .00 .34 .05 / .22 .19 .20, and H splits every cell in two except (a1, b2). So MAP
   * is (a0, b1), MPE has (a1, b2), and both ML and Seq end at other states again.
   */
  private static final Network DISAGREEING =
      Network.builder("disagreeing")
          .variable("A", "a0", "a1")
          .variable("B", "b0", "b1", "b2")
          .variable("H", "h0", "h1")
          .factor(List.of("A", "B", "H"), 0, 0, .17, .17, .025, .025, .11, .11, .095, .095, .2, 0)
          .build();

  private static final Model MODEL = TableModel.of(DISAGREEING);
  private static final MapSearch OVER_A_B = MapSearch.over("A", "B");

  @Test
  void findsAndProvesTheMap() {
    MapResult result = OVER_A_B.run(MODEL, Evidence.none());
    assertThat(result.assignment()).containsExactly(Map.entry("A", "a0"), Map.entry("B", "b1"));
    assertThat(result.states()).containsExactly(0, 1);
    assertThat(result.probability()).isCloseTo(.34, within(1e-12));
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.log10UpperBound()).isEqualTo(result.log10Joint());
  }

  @ParameterizedTest
  @CsvSource({"MPE, a1, b2, 1", "ML, a1, b1, 1", "SEQ, a1, b0, 2"})
  void eachInitializerFollowsItsRule(Initializer initializer, String a, String b, int evaluations) {
    MapResult result =
        OVER_A_B.initializer(initializer).method(SearchMethod.NONE).run(MODEL, Evidence.none());
    assertThat(result.assignment()).isEqualTo(Map.of("A", a, "B", b));
    assertThat(result.evaluations()).isEqualTo(evaluations);
    assertThat(result.evaluationsToBest()).isEqualTo(evaluations);
    assertThat(result.isOptimal()).isFalse();
  }

  @Test
  void hillStopsAtAPeakThatTabooWalksOff() {
    MapSearch fromSeq = OVER_A_B.initializer(Initializer.SEQ).evaluations(5);
    MapResult hill = fromSeq.method(SearchMethod.FIRST_PEAK).run(MODEL, Evidence.none());
    assertThat(hill.assignment()).isEqualTo(Map.of("A", "a1", "B", "b0"));
    assertThat(hill.evaluations()).isEqualTo(3);

    // (a1, b0) is a peak; then (a1, b2), (a1, b1) and (a0, b1).
    MapResult taboo = fromSeq.run(MODEL, Evidence.none());
    assertThat(taboo.assignment()).isEqualTo(Map.of("A", "a0", "B", "b1"));
    assertThat(taboo.evaluationsToBest()).isEqualTo(5);
    assertThat(taboo.peaksBeforeBest()).isEqualTo(1);
  }

  @Test
  void hillRestartsUntilItsBudgetIsSpent() {
    MapSearch search = starSearch().initializer(Initializer.RAND).method(SearchMethod.HILL);
    assertThat(search.run(star(), Evidence.none()).evaluations()).isEqualTo(150);
  }

  @Test
  void theDefaultProvesALooseBoundWithinEveryBudgetThatCoversTheSpace() {
    for (int top : new int[] {1, 40}) {
      MapResult result = starSearch().evaluations(512).top(top).run(star(), Evidence.none());
      assertThat(result.isOptimal()).isTrue();
      assertThat(result.top()).hasSize(top);
      assertThat(result.evaluations()).isBetween(2L, 512L);
    }
  }

  @Test
  void theSeedDecidesARandomStart() {
    MapSearch search = starSearch().initializer(Initializer.RAND).method(SearchMethod.NONE);
    int[] first = search.seed(1).run(star(), Evidence.none()).states();
    assertThat(search.seed(1).run(star(), Evidence.none()).states()).isEqualTo(first);
    assertThat(search.seed(2).run(star(), Evidence.none()).states()).isNotEqualTo(first);
  }

  @Test
  void onlyAnExactListHoldsZeros() {
    assertThat(OVER_A_B.top(9).run(MODEL, Evidence.none()).top()).hasSize(5);
    assertThat(OVER_A_B.top(Integer.MAX_VALUE).exact().run(MODEL, Evidence.none()).top())
        .hasSize(6)
        .endsWith(new Candidate(Map.of("A", "a0", "B", "b0"), Double.NEGATIVE_INFINITY));
  }

  @Test
  void anExactListRanksStatesThatDerivativesLose() {
    Network steep =
        Network.builder("steep")
            .variable("A", "0", "1")
            .variable("B", "0", "1")
            .factor(List.of("A", "B"), 1, 1e-90, 1e-30, 1e-60)
            .build();
    MapResult result = OVER_A_B.exact().top(3).run(TableModel.of(steep), Evidence.none());
    assertThat(result.top().stream().mapToDouble(Candidate::log10Joint).toArray())
        .containsExactly(new double[] {0, -30, -60}, within(1e-12));
  }

  @Test
  void aLikelihoodOnAMapVariableKeepsItsWeight() {
    MapResult result = OVER_A_B.run(MODEL, Evidence.none().andLikelihood("B", 2, 1, 1));
    assertThat(result.assignment()).isEqualTo(Map.of("A", "a1", "B", "b0"));
    assertThat(result.log10Joint()).isCloseTo(Math.log10(.44), within(1e-12));
  }

  @Test
  void impossibleEvidenceIsItsOwnOutcome() {
    MapResult result = MapSearch.over("H").run(MODEL, Evidence.of("A", "a0").and("B", "b0"));
    assertThat(result.isPossible()).isFalse();
    assertThat(result.log10Evidence()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(result.top()).isEmpty();
    assertThatThrownBy(result::assignment).isInstanceOf(ImpossibleEvidenceException.class);
    assertThatThrownBy(result::probability).isInstanceOf(ImpossibleEvidenceException.class);
  }

  @Test
  void withNoTimeThereIsStillAnAnswerAndABound() {
    MapResult result = starSearch().exact().timeLimit(Duration.ZERO).run(star(), Evidence.none());
    assertThat(result.log10Joint()).isFinite().isLessThan(result.log10UpperBound());
    assertThat(result.evaluations()).isEqualTo(1);
  }

  @Test
  void anEndlessTimeLimitLeavesTimeForTheProof() {
    MapSearch search = starSearch().timeLimit(ChronoUnit.FOREVER.getDuration());
    assertThat(search.method(SearchMethod.HILL).run(star(), Evidence.none()).isOptimal()).isTrue();
  }

  @Test
  void anInterruptEndsTheSearchAndStaysSet() {
    Thread.currentThread().interrupt();
    MapResult result = starSearch().initializer(Initializer.ML).run(star(), Evidence.none());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.evaluations()).isEqualTo(1);
  }

  @Test
  void aVariableCannotBeObservedAndAskedFor() {
    String message = "'A' is both observed and asked for";
    Evidence evidence = Evidence.of("A", "a0");
    Model given = new TableModel(DISAGREEING, List.of("A", "B", "H"), List.of(), evidence);
    assertThatThrownBy(() -> OVER_A_B.run(MODEL, evidence)).hasMessageContaining(message);
    assertThatThrownBy(() -> OVER_A_B.run(given, Evidence.none())).hasMessageContaining(message);
    assertThatThrownBy(() -> OVER_A_B.solver(MODEL.newEvaluator()).solve(new int[] {0, -1, -1}))
        .hasMessageContaining(message);
  }

  @Test
  void theModelMustDeclareWhatIsAskedFor() {
    List<Variable> declared = DISAGREEING.variables().subList(0, 2);
    Model model = new TableModel(DISAGREEING, List.of("H", "A", "B"), declared, Evidence.none());
    assertThatThrownBy(() -> MapSearch.over("H").run(model, Evidence.none()))
        .hasMessageContaining("'H', the model must be compiled with it");
    assertThatThrownBy(() -> MapSearch.mpe().run(model, Evidence.none()))
        .hasMessageContaining("MPE needs every unobserved variable, but 'H'");

    MapSearch fromMpe = OVER_A_B.initializer(Initializer.MPE).method(SearchMethod.NONE);
    assertThat(fromMpe.run(model, Evidence.none()).states()).containsExactly(0, 1);
  }

  @Test
  void badOptionsAreRefusedAtOnce() {
    assertThatThrownBy(() -> MapSearch.over("A", "A")).hasMessageContaining("asked for twice");
    assertThatThrownBy(() -> OVER_A_B.evaluations(0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> OVER_A_B.top(0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> OVER_A_B.timeLimit(Duration.ofSeconds(-1)))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> MapSearch.over("a").run(MODEL, Evidence.none()))
        .hasMessageContaining("unknown variable 'a'");
  }

  /** Nine variables that each depend on a hidden one, which is summed last: a loose bound. */
  private static Model star() {
    NetworkBuilder builder = Network.builder("star");
    IntStream.range(0, 9).forEach(i -> builder.variable("X" + i, "0", "1"));
    builder.variable("H", "0", "1").table("H", List.of(), .5, .5);
    IntStream.range(0, 9).forEach(i -> builder.table("X" + i, List.of("H"), .6, .4, .3, .7));
    return TableModel.of(builder.build());
  }

  private static MapSearch starSearch() {
    return MapSearch.over(IntStream.range(0, 9).mapToObj(i -> "X" + i).toList());
  }
}
