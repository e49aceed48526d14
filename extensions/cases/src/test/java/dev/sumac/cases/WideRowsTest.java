package dev.sumac.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.core.TooLargeException;
import dev.sumac.search.SearchMethod;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** MAP in rows, on a network that is too wide for one circuit. */
class WideRowsTest {
  private static final int CAUSES = 60;

  /** Each pair of causes has a child, which has state y only if they agree. */
  private static Network network() {
    NetworkBuilder builder = Network.builder("wide");
    for (int a = 0; a < CAUSES; a++) {
      builder.variable("C" + a, "on", "off").table("C" + a, List.of(), 0.6, 0.4);
      for (int b = 0; b < a; b++) {
        builder
            .variable(child(a, b), "y", "n")
            .table(child(a, b), List.of("C" + a, "C" + b), 0.9, 0.1, 0, 1, 0, 1, 0.8, 0.2);
      }
    }
    return builder.build();
  }

  private static String child(int a, int b) {
    return "S" + a + "_" + b;
  }

  private static final List<String> CHILDREN =
      IntStream.range(0, CAUSES)
          .boxed()
          .flatMap(a -> IntStream.range(0, a).mapToObj(b -> child(a, b)))
          .toList();

  private static final CaseScorer SCORER =
      CaseScorer.of(network())
          .over(IntStream.range(0, CAUSES).mapToObj(a -> "C" + a).toArray(String[]::new))
          .search(search -> search.evaluations(50));

  private static final String CASES =
      String.join(",", CHILDREN)
          + "\n"
          + "y,".repeat(CHILDREN.size())
          + "\n"
          + "maybe,".repeat(CHILDREN.size());

  @Test
  void eachRowGetsItsStateAndTheRestIsLeftEmpty() {
    Outcome outcome = Outcome.of(SCORER, CASES);
    assertThat(outcome.column("status")).containsExactly("ok", "invalid");
    assertThat(outcome.column("map(C7)")).containsExactly("on", "");
    assertThat(outcome.numbers("log10_joint")[0])
        .isCloseTo(CAUSES * Math.log10(0.6) + CHILDREN.size() * Math.log10(0.9), within(1e-9));
    assertThat(outcome.column("log10_evidence")).containsOnly("");
    assertThat(outcome.column("P(C7=on)")).containsOnly("");
    assertThat(outcome.notices()).containsOnlyOnce("the marginals are left empty");
  }

  @Test
  void aPublishedMethodThatCannotRunIsNotReplacedWithoutAWord() {
    CaseScorer taboo = SCORER.search(search -> search.method(SearchMethod.TABOO).evaluations(50));
    assertThat(Outcome.of(taboo, CASES).notices()).contains("warning: the published methods");
  }

  @Test
  void aRowWithNoTimeToFindAPossibleStateIsUnsolvedAndNotImpossible() {
    CaseScorer scorer =
        SCORER.over(IntStream.range(1, CAUSES).mapToObj(a -> "C" + a).toArray(String[]::new));
    String cases = "C0," + String.join(",", CHILDREN) + "\noff" + ",y".repeat(CHILDREN.size());
    Outcome hasty = Outcome.of(scorer.search(search -> search.timeLimit(Duration.ZERO)), cases);
    assertThat(hasty.column("status")).containsExactly("unsolved");
    assertThat(hasty.scored().unsolved()).isEqualTo(1);
    assertThat(Outcome.of(scorer, cases).column("map(C7)")).containsExactly("off");
  }

  @Test
  void aMarginalThatWasAskedForIsRefused() {
    assertThatThrownBy(() -> Outcome.of(SCORER.targets("C7"), CASES))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("leave out --target");
  }
}
