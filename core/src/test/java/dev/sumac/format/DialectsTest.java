package dev.sumac.format;

import static dev.sumac.format.Fixtures.GARDEN;
import static dev.sumac.format.Fixtures.QUIET;
import static dev.sumac.format.Fixtures.messages;
import static dev.sumac.format.Fixtures.parse;
import static dev.sumac.format.Fixtures.table;
import static dev.sumac.format.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DialectsTest {
  private static final Map<String, String> MESSAGES =
      Map.of(
          "class-with-weights.oobn", "notice f:8: the table of 'Rain' holds weights",
          "agrum-by-app.xdsl", "notice f:11: aGrUM wrote this file",
          "agrum-by-comment.xdsl", "notice f:3: aGrUM wrote this file",
          "flat-unbalanced-titles.dne", "notice f:3: the finding saved on 'Season' was not",
          "rows-labelled-zero.dsc", "warning f:10: every row is labelled with zeros");

  static List<Path> gardens() {
    return Fixtures.list("garden");
  }

  @ParameterizedTest
  @MethodSource("gardens")
  void everyDialectGivesTheSameNetwork(Path file) {
    assertThat(Networks.read(file, QUIET)).isEqualTo(GARDEN);
  }

  @ParameterizedTest
  @MethodSource("gardens")
  void theContentOverrulesTheExtension(Path file, @TempDir Path folder) throws IOException {
    assertThat(parse(text(file))).isEqualTo(GARDEN);
    for (String name : List.of("wrong.bif", "wrong.net", "wrong.uai")) {
      assertThat(Networks.read(Files.copy(file, folder.resolve(name)), QUIET)).isEqualTo(GARDEN);
    }
  }

  @ParameterizedTest
  @MethodSource("gardens")
  void onlyWhatWasAllowedForIsMentioned(Path file) {
    String expected = MESSAGES.get(file.getFileName().toString());
    if (expected == null) {
      assertThat(messages(text(file))).isEmpty();
    } else {
      assertThat(messages(text(file))).first().asString().startsWith(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " & ",
      value = {
        "<5 & >=7.5",
        "12+ & Asy/Patch",
        "very low & very high",
        "[0,1.5) & (1.5,3]",
        "[1;2[ & f(x)",
        "1.0 & 1",
        "5\" & table"
      })
  void bareBifStatesAreKeptExactly(String first, String second) {
    Network network =
        parse(
            text("garden/labelled-rows.bif")
                .replace("no,", first + ",")
                .replace("yes", second)
                .replace("hot", first)
                .replace("cold", second));
    assertThat(network.variable("Rain").states()).containsExactly(first, second);
    assertThat(table(network, "Grass")).containsExactly(Fixtures.grass());
  }

  @Test
  void rowsArePlacedAmongManyStates() {
    List<String> states = IntStream.range(0, 100).mapToObj(s -> "s" + s).toList();
    Network network =
        parse(
            "variable A { type discrete [100] { "
                + String.join(", ", states)
                + " }; }"
                + " variable B { type discrete [2] { x, y }; }"
                + " probability (A) { table 1"
                + " 0".repeat(99)
                + "; }"
                + " probability (B | A) { default 1 0; (s77) 0 1; }");
    assertThat(network.factors().get(1).valueAt(new int[] {77, 1})).isEqualTo(1);
    assertThat(network.factors().get(1).valueAt(new int[] {76, 1})).isEqualTo(0);
  }

  @Test
  void bareBifVariablesMayHoldSpacesAndParentheses() {
    Network network =
        parse(
            text("garden/labelled-rows.bif")
                .replace("Rain", "Rain today")
                .replace("Season", "season(a,b)")
                .replace("Grass", "The grass"));
    assertThat(network.factors().get(2)).hasToString("Table[Rain today, season(a,b), The grass]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "states = (\"\" \"\"); subtype = interval; state_values = (-infinity 0 9); | -infinity to 0 | 0 to 9",
        "states = (\"\" \"\"); subtype = number; state_values = (1 2.5); | 1 | 2.5",
        "subtype = number; state_values = (1 2.5); | 1 | 2.5",
        "states = (\"\" \"\"); subtype = boolean; | false | true",
        "states = (\"\" \"\"); | 0 | 1",
        "states = ([1;2[ >=2); | [1;2[ | >=2",
        "states = (\"5%\" \"a\\\"b\"); | 5% | a\"b"
      })
  void huginStatesGetNames(String attributes, String first, String second) {
    Network network = parse("node f(a,b) {" + attributes + "} potential (f(a,b)) {data = (1 0);}");
    assertThat(network.variable("f(a,b)").states()).containsExactly(first, second);
  }

  @Test
  void aTableBesideAnEquationIsReadWithAWarning() {
    assertThat(
            messages(
                "node A {states=(a b);} potential (A) {model_data=(if(x>1,\"a\",\"b\")); data=(1 0);}"))
        .singleElement()
        .asString()
        .startsWith("warning")
        .contains("'A'", "equation");
    assertThat(
            messages(
                "bnet n {node A {states=(a,b); probs=(1,0); equation=\"A()=a\"; EqnDirty=TRUE;};};"))
        .singleElement()
        .asString()
        .startsWith("warning")
        .contains("'A'", "equation");
  }

  @Test
  void wekaStatesKeepTheirApostrophes() {
    String text =
        text("garden/version-0.3-with-dtd.xmlbif").replace(">no<", ">&apos;(-inf-5]&apos;<");
    assertThat(parse(text.replace(">yes<", "><5<")).variable("Rain").states())
        .containsExactly("'(-inf-5]'", "<5");
  }

  @Test
  void neticaFunctionTablesTakeNamesIndicesAndValues() {
    Network network = parse(text("other/functions.dne"));
    assertThat(network.variable("Size").states())
        .containsExactly("-INFINITY to 0", "0 to 2.5", "2.5 to INFINITY");
    assertThat(table(network, "Size")).containsExactly(0, 1, 0, 1, 0, 0);
    assertThat(network.variable("Count").states()).containsExactly("10", "20");
    assertThat(table(network, "Count")).containsExactly(0, 1, 1, 0, 0, 1);
    assertThat(table(network, "Both")).containsExactly(0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 0, 1);
  }

  @Test
  void neticaImpossibleRowsBecomeUniformWithAWarning() {
    String text = text("other/functions.dne");
    assertThat(table(parse(text), "Plain")).containsExactly(0.25, 0.75, 0.5, 0.5);
    assertThat(messages(text)).singleElement().asString().startsWith("warning f:6:");
  }

  @Test
  void xdslDeterministicNodesHaveTheLastParentFastest() {
    String text = text("other/gates.xdsl").replace("t f f f f f", "f t f f f f");
    assertThat(table(parse(text), "Copy")).containsExactly(0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 0, 1);
  }

  @Test
  void noisyMaxRowsFollowTheStrengths() {
    NoisyMax harm = (NoisyMax) parse(text("other/gates.xdsl")).factors().get(3);
    assertThat(harm.effect(0)).containsExactly(0, 0, 1, 0.5, 0.25, 0.25);
    // With A on and B small: 1 - 0.5 * 1 * 0.875, and 0.25 * 0.5 * 0.75.
    assertThat(harm.valueAt(new int[] {1, 1, 0, 0})).isEqualTo(0.5625);
    assertThat(harm.valueAt(new int[] {1, 1, 0, 2})).isEqualTo(0.09375);
    assertThat(messages(text("other/gates.xdsl"))).isEmpty();
  }

  @Test
  void missingStrengthsAreTheDeclaredOrder() {
    String text = text("other/gates.xdsl").replaceAll("<strengths>.*</strengths>", "");
    assertThat(((NoisyMax) parse(text).factors().get(3)).effect(0))
        .containsExactly(0.5, 0.25, 0.25, 0, 0, 1);
  }

  @Test
  void strengthsWhoseDirectionMattersGetAWarning() {
    String text = text("other/gates.xdsl").replace("1 0 0 1 2", "1 0 2 0 1");
    assertThat(((NoisyMax) parse(text).factors().get(3)).effect(1))
        .containsExactly(0, 0.5, 0.5, 0, 0, 1, 0.25, 0.5, 0.25);
    assertThat(messages(text)).singleElement().asString().contains("warning", "'B'", "'Harm'");
  }

  @Test
  void aRowThatIsSlightlyOffIsRenormalisedWithAWarning() {
    String text = text("garden/labelled-rows.bif").replace("0.75, 0.25", "0.75, 0.241");
    assertThat(table(parse(text), "Rain")).containsExactly(0.75 / 0.991, 0.241 / 0.991);
    assertThat(messages(text))
        .containsExactly(
            "warning f:12: row 1 of the table of 'Rain' sums to 0.991 and was renormalised");
  }
}
