package dev.sumac.format;

import static dev.sumac.format.Fixtures.GARDEN;
import static dev.sumac.format.Fixtures.QUIET;
import static dev.sumac.format.Fixtures.messages;
import static dev.sumac.format.Fixtures.parse;
import static dev.sumac.format.Fixtures.table;
import static dev.sumac.format.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sumac.core.Evidence;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.core.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UaiTest {
  private static final String ROOTS = "BAYES 3 2 3 2 3 1 0 1 1 %s 2 .75 .25 3 .5 .375 .125 12 %s";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("f"), text);
  }

  @Test
  void tablesFollowTheirScopesAndNotTheVariables() {
    Network network = parse(text("other/garden.uai"));
    assertThat(network.isBayesian()).isTrue();
    assertThat(network.variable("1").states()).containsExactly("0", "1", "2");
    assertThat(table(network, "2")).containsExactly(Fixtures.grass());
    assertThat(table(network, "0")).containsExactly(0.75, 0.25);
  }

  @Test
  void markovTablesAreTakenAsTheyAre() {
    Network network = parse(text("other/chain.uai"));
    assertThat(network.isBayesian()).isFalse();
    assertThat(network.factors()).hasToString("[Table[2, 0], Table[], Table[1]]");
    assertThat(((Table) network.factors().get(0)).values()).containsExactly(1, 2, 3, 4e300);
    assertThat(parse("MARKOV 1 2 0").factors().get(0).valueAt(new int[] {1})).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.249, 3})
  void bayesTablesThatAreNotNormalisedAreTakenAsTheyAre(double entry) {
    String text = text("other/garden.uai").replace("0.75 0.25", "0.75 " + entry);
    assertThat(parse(text).isBayesian()).isFalse();
    assertThat(((Table) parse(text).factors().get(2)).values()).containsExactly(0.75, entry);
    assertThat(messages(text)).singleElement().asString().startsWith("notice f:7:");
  }

  @Test
  void aCommentThatOnlyResemblesAgrumsWarnsUntilTheOrderIsStated() {
    String text =
        String.format(ROOTS, "3 0 1 2 # Grass\n", "1 0 .375 .625 .875 .125 .25 .75 .5 .5 0 1");
    assertThat(messages(text))
        .singleElement()
        .asString()
        .contains("warning", "aGrUM", "--uai-order");
    List<String> warnings = new ArrayList<>();
    ReadOptions options = QUIET.onWarning(warnings::add);
    assertThat(table(parse(text, options.uaiOrder(UaiOrder.AGRUM)), "2"))
        .containsExactly(Fixtures.grass());
    assertThat(parse(text, options.uaiOrder(UaiOrder.STANDARD))).isEqualTo(parse(text));
    assertThat(warnings).isEmpty();
  }

  @Test
  void agrumsFileIsReadInItsOrderUnlessAnotherIsStated() {
    String text =
        "BAYES 3 2 3 2 3\n1 0   # Rain\n1 1   # Season\n3 0 1 2   # Grass\n"
            + "2 .75 .25 3 .5 .375 .125 12 1 0 .375 .625 .875 .125 .25 .75 .5 .5 0 1";
    assertThat(table(parse(text), "2")).containsExactly(Fixtures.grass());
    assertThat(messages(text)).singleElement().asString().startsWith("notice f:4: aGrUM wrote");
    Network asListed = parse(text, QUIET.uaiOrder(UaiOrder.STANDARD));
    assertThat(table(asListed, "2")).startsWith(1, 0, .375);
    assertThat(parse(text.replace("# Grass", "# Grass | Rain, Season"))).isEqualTo(asListed);
    assertThat(parse(text.replace("   #", " #"))).isEqualTo(asListed);
  }

  @Test
  void agrumsIndentedRowsAreSignEnough() {
    String text = text("other/agrum.uai").replace("   #", " #");
    assertThat(table(parse(text), "2")).containsExactly(1, 0, .125, .875, .75, .25, 0, 1);
  }

  @Test
  void agrumsMarkovTablesFollowTheirComments() {
    String text = "MARKOV 2 2 3 1 2 1 0\n6 # {1, 0}\n  1 2 3\n  4 5 6";
    assertThat(parse(text).factors().get(0).valueAt(new int[] {1, 0})).isEqualTo(4);
    assertThat(parse(text).factors().get(0).valueAt(new int[] {0, 2})).isEqualTo(3);
    assertThat(messages(text)).singleElement().asString().contains("notice", "aGrUM");
    Network asListed = parse(text, QUIET.uaiOrder(UaiOrder.STANDARD));
    assertThat(asListed.factors().get(0).valueAt(new int[] {1, 0})).isEqualTo(2);
  }

  @Test
  void theSumsDecideOnlyIfOneOrderAloneFits() {
    String symmetric = "BAYES 2 2 2 2 1 0 2 0 1 2 .5 .5 4 .25 .75 .75 .25";
    assertThat(messages(symmetric)).isEmpty();
    String rounded = symmetric.replace(".25 .75 .75 .25", ".333 .1 .666 .9");
    assertThat(parse(rounded).factors().get(1).valueAt(new int[] {0, 1})).isEqualTo(.666);
    String unseen = symmetric.replace(".25 .75 .75 .25", "nan .1 nan .9");
    assertThat(table(parse(unseen), "1")).containsExactly(.5, .5, .1, .9);
  }

  @Test
  void pgmpyListsTheParentsBackwardsAndTheChildSlowest() {
    String text = String.format(ROOTS, "3 1 0 2", "1 .875 .5 .375 .25 0 0 .125 .5 .625 .75 1");
    Network network = parse(text);
    assertThat(messages(text)).singleElement().asString().contains("notice", "pgmpy");
    assertThat(parse(text, QUIET.uaiOrder(UaiOrder.PGMPY))).isEqualTo(network);
    assertThat(parse(text, QUIET.uaiOrder(UaiOrder.STANDARD)).isBayesian()).isFalse();
    for (int cell = 0; cell < 12; cell++) {
      int[] states = {cell / 6, cell / 2 % 3, cell % 2};
      assertThat(network.factors().get(2).valueAt(states)).isEqualTo(Fixtures.grass()[cell]);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 1 2", "1\n1 2\n", "1\n1 1 2\n", "2 1 2 1 2"})
  void evidenceComesInTwoDialects(String text) throws IOException {
    assertThat(Uai.readEvidence(file(text), GARDEN)).isEqualTo(Evidence.of("Season", "cold"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "1\n0\n"})
  void evidenceMayBeEmpty(String text) throws IOException {
    assertThat(Uai.readEvidence(file(text), GARDEN)).isEqualTo(Evidence.none());
  }

  @ParameterizedTest
  @CsvSource({
    "1 3 0, there is no variable 3",
    "1 0 2, variable 0 has no state 2",
    "2 0 0 0 1, variable 0 is given two states",
    "2 0 1, promises 2 pairs",
    "2 1 0 0 1 0 1, holds 2 samples",
    "1 0 yes, expected a whole number"
  })
  void badEvidenceIsRefused(String text, String cause) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> Uai.readEvidence(file, GARDEN))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("f:1: ", cause);
  }

  @Test
  void aQueryKeepsItsOrder() throws IOException {
    assertThat(Uai.readQuery(file("2 2 0"), GARDEN)).containsExactly("Grass", "Rain");
  }

  @ParameterizedTest
  @CsvSource({
    "2 0, promises 2 variables",
    "2 0 0, listed twice",
    "1 3, no variable 3",
    "'', empty"
  })
  void aBadQueryIsRefused(String text, String cause) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> Uai.readQuery(file, GARDEN)).hasMessageContainingAll("f:1: ", cause);
  }
}
