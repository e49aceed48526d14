package dev.sumac.format;

import static dev.sumac.format.Fixtures.GARDEN;
import static dev.sumac.format.Fixtures.QUIET;
import static dev.sumac.format.Fixtures.messages;
import static dev.sumac.format.Fixtures.parse;
import static dev.sumac.format.Fixtures.table;
import static dev.sumac.format.Fixtures.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sumac.core.Network;
import dev.sumac.core.NoisyMax;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as learning, rounding and careless writers leave them. */
class RepairsTest {
  private static String edit(String file, String from, String to) {
    assertThat(text(file)).contains(from);
    return text(file).replace(from, to == null ? "" : to);
  }

  /** The garden's row for (no, cold) is uniform, so emptying it must change nothing. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          labelled-rows.bif ~ 0.5, 0.5; ~ 0.0, 0.0;
          labelled-rows.bif ~ 0.5, 0.5; ~ nan, nan;
          labelled-rows.bif ~ 0.5, 0.5; ~ NA, NA;
          version-0.3-with-dtd.xmlbif ~ &even; ~ NaN NaN
          nested-with-attributes.net ~ ( 0.5 0.5 ) ~ ( 0 0 )
          nested-with-attributes.net ~ ( 0.5 0.5 ) ~ (nan nan)
          nested-with-constant.dne ~ (0.5, 0.5) ~ (*, *)
          genie.xdsl ~ 0.5 0.5 ~ 0 0
          msbnx.dsc ~ 0.5, 0.5; ~ NaN, NaN;
          """)
  void anEmptyRowIsUniform(String file, String from, String to) {
    String text = edit("garden/" + file, from, to);
    assertThat(parse(text)).isEqualTo(GARDEN);
    assertThat(messages(text))
        .filteredOn(message -> message.startsWith("warning"))
        .singleElement()
        .asString()
        .contains("'Grass'", "for (no, cold)", "uniform");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          probability (B | A) { } ~ 4
          '' ~ 2
          """)
  void aMissingBifTableIsUniform(String block, int entries) {
    String type = " { type discrete [2] {x, y}; }";
    assertUniform(
        "variable A" + type + "variable B" + type + "probability (A) { table 1, 0; }" + block,
        entries);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          node A {states=(x y);} node B {states=(x y);} potential (A) {data=(1 0);} potential (B | A) {}
          node A {states=(x y);} node B {states=(x y);} potential (A) {data=(1 0);} potential (B | A) {model_data = ( );}
          bnet n { node A {states=(x,y); probs=(1,0);}; node B {states=(x,y); parents=(A);}; };
          belief network n node A {type: discrete[2];} node B {type: discrete[2];} probability (A) {1, 0;} probability (B | A);
          <smile><nodes><cpt id="A"><state/><state/><probabilities>1 0</probabilities></cpt><cpt id="B"><state/><state/><parents>A</parents></cpt></nodes></smile>
          """)
  void aMissingTableIsUniformAndKeepsItsParents(String text) {
    assertUniform(text, 4);
  }

  private static void assertUniform(String text, int entries) {
    assertThat(table(parse(text), "B")).hasSize(entries).containsOnly(0.5);
    assertThat(messages(text))
        .singleElement()
        .asString()
        .startsWith("warning f:1: variable 'B' has no table, so it was made uniform");
  }

  @Test
  void noiseBelowZeroIsZero() {
    String text = edit("garden/labelled-rows.bif", "1.0, 0.0;", "1.0, -2.2e-16;");
    assertThat(parse(text)).isEqualTo(GARDEN);
    assertThat(messages(text)).singleElement().asString().contains("notice", "-2.2E-16");
    assertThat(table(parse("node A {states=(x y z);} potential (A) {data=(1 3 -1e-7);}"), "A"))
        .containsExactly(0.25, 0.75, 0);
    assertThat(table(parse("BAYES 1 2 1 1 0 2 1 -1e-9"), "0")).containsExactly(1, 0);
  }

  @Test
  void rowsAreRescaledOnRequest() {
    ReadOptions normalize = QUIET.normalize(true);
    assertThat(parse(edit("garden/labelled-rows.bif", "0.25, 0.75;", "10, 30;"), normalize))
        .isEqualTo(GARDEN);
    assertThat(table(parse("BAYES 1 2 1 1 0 2 1 3", normalize), "0")).containsExactly(0.25, 0.75);
    Network gates = parse(edit("other/gates.xdsl", "0.125 0.125 0.75", "1 1 6"), normalize);
    assertThat(((NoisyMax) gates.factors().get(gates.variable("Harm").index())).leak())
        .containsExactly(0.125, 0.125, 0.75);
    assertThatThrownBy(
            () -> parse(edit("garden/labelled-rows.bif", "0.25, 0.75;", "-1, 3;"), normalize))
        .hasMessageContaining("has the entry -1.0");
  }

  @Test
  void bifBlocksMayLieInsideTheNetworkBlock() {
    String text = text("garden/labelled-rows.bif").replaceFirst("}", "property x = 1;") + "}";
    assertThat(parse(text)).isEqualTo(GARDEN);
  }

  @Test
  void huginNamesMayHoldSpacesWhereOnlyOneReadingFits() {
    String text =
        """
        node wet grass{states=(x y);} node sun{states=(x);} node slip risk{states=(x y);}
        potential (wet grass |){data=(1 0);} potential (sun |){data=(1);}
        potential (slip risk | wet grass sun){data=(1 0 0 1);}
        """;
    Network network = parse(text);
    assertThat(network.parents(network.variable("slip risk"))).hasToString("[wet grass, sun]");
    assertThatThrownBy(() -> parse("node wet{states=(x);} node grass{states=(x);}" + text))
        .hasMessageContaining("the parents be read in two ways");
  }

  @Test
  void aStatedCodePageYieldsOnlyToAByteOrderMark() {
    String text = "variable 天气 { type discrete [1] {晴}; } probability (天气) { table 1; }";
    Charset gbk = Charset.forName("GBK");
    ReadOptions options = QUIET.encoding(gbk);
    assertThat(parse(text.getBytes(gbk), options).variable("天气").states()).containsExactly("晴");
    assertThat(parse(("\ufeff" + text).getBytes(UTF_8), options).find("天气")).isPresent();
    assertThatThrownBy(() -> parse(text.getBytes(gbk), QUIET.encoding(UTF_8)))
        .hasMessageContaining("not valid in the file's encoding");
  }
}
