package dev.sumac.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Joining and withdrawing evidence, and reading a batch's answers by name. */
class EvidenceTest {
  private static final Evidence SOME = Evidence.of("A", "x").andLikelihood("B", 1, 2);

  @Test
  void joiningKeepsEveryFindingInOrder() {
    Evidence other = Evidence.of("C", "y").and("A", "x").andLikelihood("D", 3, 4);
    assertThat(SOME.and(other)).hasToString("{A=x, C=y, B~[1.0, 2.0], D~[3.0, 4.0]}");
    assertThat(Evidence.join(List.of())).isEqualTo(Evidence.none());
  }

  @Test
  void joiningRefusesASecondFindingOnAVariable() {
    Evidence none = Evidence.none();
    for (Evidence clash :
        List.of(
            Evidence.of("A", "y"),
            Evidence.of("B", "x"),
            none.andLikelihood("A", 1, 0),
            none.andLikelihood("B", 1, 2))) {
      assertThatThrownBy(() -> SOME.and(clash))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("is given evidence twice");
    }
  }

  @Test
  void manyLikelihoodsJoinAtOnce() {
    Evidence all =
        Evidence.join(
            IntStream.range(0, 100_000)
                .mapToObj(v -> Evidence.none().andLikelihood("v" + v, 1, v))
                .toList());
    assertThat(all.likelihoodVariables()).hasSize(100_000);
    assertThat(all.likelihood("v777").orElseThrow()).containsExactly(1, 777);
  }

  @Test
  void withdrawingLeavesTheRestAndTheOriginal() {
    assertThat(SOME.without("A")).hasToString("{B~[1.0, 2.0]}");
    assertThat(SOME.without("B")).isEqualTo(Evidence.of("A", "x"));
    assertThat(SOME.without(List.of("A", "B", "C"))).isEqualTo(Evidence.none());
    assertThat(SOME).hasToString("{A=x, B~[1.0, 2.0]}");
  }

  @Test
  void aColumnOfAnswersIsFoundByName() {
    Network network =
        Network.builder("pair")
            .variable("A", "x", "y")
            .variable("B", "t", "f")
            .factor(List.of("A", "B"), 1, 2, 3, 4)
            .build();
    Answers answers = new Answers(List.of(network.variable("B")), 3);
    assertThat(answers.marginal("B", "f")).isSameAs(answers.marginal(0, 1));
    assertThatThrownBy(() -> answers.marginal("A", "x"))
        .hasMessage("the answers have no target 'A'; valid names: B");
  }
}
