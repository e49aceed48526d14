package dev.sumac.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Cases that are given and read by column. */
class CasesTest {
  private final Cases cases =
      new Cases(
          Network.builder("coin")
              .variable("Side", "heads", "tails")
              .table("Side", List.of(), 0.5, 0.5)
              .build(),
          3);

  @Test
  void aColumnIsCopiedInAndOut() {
    int[] states = {1, Evaluator.UNOBSERVED, 0};
    cases.setColumn(0, states);
    states[0] = 0;
    cases.column(0)[2] = 1;
    assertThat(cases.column(0)).containsExactly(1, Evaluator.UNOBSERVED, 0);
    assertThat(cases.get(0, 0)).isEqualTo(1);
  }

  @Test
  void aColumnOfBlanksObservesNothing() {
    int[] blanks = cases.column(0);
    assertThat(blanks).hasSize(3).containsOnly(Evaluator.UNOBSERVED);
    cases.setColumn(0, blanks);
    assertThat(cases.hasColumn(0)).isFalse();
    cases.set(1, "Side", "tails");
    cases.setColumn(0, blanks);
    assertThat(cases.column(0)).isEqualTo(blanks);
  }

  @Test
  void aBadColumnChangesNothing() {
    cases.setColumn(0, new int[] {0, 1, 0});
    assertThatThrownBy(() -> cases.setColumn(0, new int[] {1, 1}))
        .hasMessage("the column of 'Side' has 2 states for 3 cases");
    assertThatThrownBy(() -> cases.setColumn(0, new int[] {1, 1, 2}))
        .hasMessage("variable 'Side' has no state with index 2");
    assertThat(cases.column(0)).containsExactly(0, 1, 0);
  }
}
