package dev.sumac.cases;

import static dev.sumac.cases.Garden.SCORER;
import static dev.sumac.cases.Garden.score;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.codegen.Sumac;
import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.NetworkBuilder;
import dev.sumac.testkit.internal.WrittenFinding;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which column is which variable, and what its cells mean. */
class ColumnsTest {
  private static final CaseScorer WRITTEN =
      CaseScorer.of(Sumac.compile(WrittenFinding.NETWORK)).targets().threads(1);

  private static void assertRefused(CaseScorer scorer, String text, String cause) {
    assertThatThrownBy(() -> Outcome.of(scorer, text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static CaseScorer over(String... variables) {
    NetworkBuilder builder = Network.builder("n");
    for (String name : variables) {
      builder.variable(name, "y", "n").table(name, List.of(), 0.5, 0.5);
    }
    return CaseScorer.of(builder.build());
  }

  @ParameterizedTest
  @FieldSource("dev.sumac.testkit.internal.WrittenFinding#ALL")
  void cellsFollowTheTable(WrittenFinding written) {
    Outcome outcome =
        Outcome.of(WRITTEN, "id,\"%s\"\n1,\"%s\"\n".formatted(written.name(), written.value()));
    if (written.isRefused()) {
      assertThat(outcome.column("status")).containsExactly("invalid");
      assertThat(outcome.notices()).contains(written.cause());
    } else {
      assertThat(outcome.numbers("log10_evidence")[0])
          .isCloseTo(written.log10Probability(), within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Shad", "Shdae", "Shades", "df.Shade", "Shade (0/1)", "Shade+", "Acidty"})
  void aColumnThatNearlyMatchesGetsAWarningOfItsOwn(String header) {
    Outcome outcome = score("id,Soil," + header + "\n1,clay,1\n");
    assertThat(outcome.permille()).containsExactly(500L);
    assertThat(outcome.notices())
        .contains("copied as they are: id\n")
        .contains("warning: column '" + header + "' is not used as evidence", "--column");
    assertThat(Outcome.of(SCORER.ignore("id", header), "id,Soil," + header + "\n").notices())
        .isEmpty();
  }

  @Test
  void earlierResultsAreNoNearMatch() {
    assertThat(score("Soil,P(Shade=1),map(Shade)\nclay,0.1,0\n").notices()).doesNotContain("warn");
  }

  @Test
  void aGuessedColumnIsToldAndYieldsToANearerOne() {
    assertThat(score("Soil.,Acidity\nclay,5\n").notices())
        .contains("taken as variables: 'Acidity' as 'pH', 'Soil.' as 'Soil'");
    Outcome outcome = score("Soil?,soil\nyes,sand\n");
    assertThat(outcome.permille()).containsExactly(300L);
    assertThat(outcome.notices()).contains("'Soil?' is not used", "read from column 'soil'");
    assertRefused(SCORER, "Soil?,Soil.\nclay,sand\n", "are both variable 'Soil'");
  }

  @Test
  void aColumnThatFitsTwoVariablesIsNeitherOfThem() {
    Outcome outcome = Outcome.of(over("CD4+", "CD4-", "x", "x1"), "CD4.,x,x.1\ny,y,y\n");
    assertThat(outcome.permille()).containsExactly(500L);
    assertThat(outcome.notices()).contains("could be 'CD4+' or 'CD4-'", "'x.1' is not used");
  }

  @Test
  void columnsCanBeIgnoredAndAssigned() {
    String text = "ground,Soil,Acidity,Shade\nsand,clay,5,1\n";
    assertThat(Outcome.of(SCORER.ignore("pH, shade"), text).permille()).containsExactly(500L);
    assertThat(Outcome.of(SCORER.column("ground", "soil"), text).permille()).containsExactly(18L);
    assertThat(Outcome.of(SCORER.column("g", "Soil"), "g\nsand\n").permille())
        .containsExactly(300L);
    assertRefused(SCORER.ignore("pH"), "Acidity,Acidity.\n5,5\n", "could be 'Acidity' or");
    assertThat(Outcome.of(SCORER.ignore("Soil,pH"), "Soil_pH,Soil,pH\n1,clay,5\n").permille())
        .containsExactly(1000L);
    assertRefused(SCORER.ignore("Sun"), text, "in:1: there is no column 'Sun' to ignore");
    assertRefused(SCORER.column("grund", "Soil"), text, "no column 'grund'");
    assertRefused(SCORER.column("ground", "Sand"), text, "unknown variable 'Sand'");
    assertRefused(SCORER.column("ground", "Soil").ignore("ground"), text, "two roles");
  }

  @Test
  void aChosenTargetThatIsAColumnGetsAWarning() {
    String text = "Soil,Shade\nclay,1\n";
    assertThat(Outcome.of(SCORER.targets("Soil"), text).notices()).contains("--ignore", "Soil");
    assertThat(Outcome.of(SCORER.targets("pH"), text).notices()).isEmpty();
    assertThat(Outcome.of(CaseScorer.of(Garden.NETWORK), text).notices()).isEmpty();
  }

  @Test
  void theUsersWordsForMissingComeBeforeIntervalsButAfterStates() {
    Outcome outcome = Outcome.of(SCORER.missing("5", "-99", "0"), "pH,Shade\n5.0,-99\n5.5,0\n");
    assertThat(outcome.permille()).containsExactly(1000L, 540L);
    assertThat(outcome.notices()).contains("warning: '0' is a state of 'Shade'");
  }

  @Test
  void whatIsDroppedIsCountedByColumnAndValue() {
    String text = "Soil,pH\npeat,5\npeat,12\nchalk,None\nclay,\n";
    Outcome outcome = Outcome.of(SCORER.unknownAsMissing(), text);
    assertThat(outcome.permille()).containsExactly(600L, 1000L, 1000L, 500L);
    assertThat(outcome.notices().lines())
        .containsExactly(
            "numbers are placed in intervals in 'pH'",
            "in column 'Soil', 'peat' (2 times), 'chalk' (once): no state, so taken as unobserved",
            "in column 'pH', '12' (once): no state, so taken as unobserved",
            "in column 'pH', 'None' (once): taken as unobserved");
  }

  @Test
  void evidenceForEveryRowMayListStates() {
    Evidence common = Evidence.of("Shade", "0").andLikelihood("Soil", 1, 1, 0);
    for (CaseScorer scorer : List.of(SCORER, CaseScorer.of(Garden.NETWORK))) {
      assertThat(Outcome.of(scorer.given(common), "pH\n5\nNA\n").permille())
          .containsExactly(432L, 720L);
      assertRefused(scorer.given(common), "Soil\nclay\n", "has both a column");
    }
  }

  @Test
  void controlCharactersInNamesAreSpeltOut() {
    assertThat(Outcome.of(over("a\u001b[2J").over("a\u001b[2J"), "a\u001b[2J\nNA\n").header())
        .contains("a\\x1b[2J", "P(a\\x1b[2J=y)", "map(a\\x1b[2J)");
  }
}
