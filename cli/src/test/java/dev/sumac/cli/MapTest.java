package dev.sumac.cli;

import static dev.sumac.cli.Run.ESPRESSO;
import static dev.sumac.cli.Run.sumac;
import static dev.sumac.cli.Run.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapTest extends Scratch {
  private static Tree diagnose(String options) {
    return sumac(
            "map",
            ESPRESSO,
            words("--over Beans,Grind,Limescale,Pump,Heater -e Crema=thin -e ShotTime=long --json"),
            words(options))
        .json();
  }

  @Test
  void jsonHasTheStateItsValueAndTheBound() {
    Tree json = sumac("map", rain(), words("--over Rain -e Wet=yes --json")).json();
    assertThat(json.texts("assignment")).isEqualTo(Map.of("Rain", "no"));
    assertThat(json.number("log10Evidence")).isCloseTo(Math.log10(0.38), within(1e-14));
    assertThat(json.number("log10Joint")).isCloseTo(Math.log10(0.2), within(1e-14));
    assertThat(json.number("probability")).isCloseTo(20.0 / 38, within(1e-14));
    assertThat(json.number("log10UpperBound")).isEqualTo(json.number("log10Joint"));
    assertThat(json.number("evaluations")).isPositive();
    assertThat(json.fields()).doesNotContainKey("top");
  }

  @ParameterizedTest
  @CsvSource({
    "--init mpe --search none, none, worn",
    "--init ml --search none, none, ok",
    "--init ml --search hill, heavy, ok",
    "--init rand --search taboo --seed 7, heavy, ok",
    "--exact --time-limit 60, heavy, ok"
  })
  void eachMethodReachesItsOwnAnswer(String options, String limescale, String pump) {
    assertThat(diagnose(options).texts("assignment"))
        .containsEntry("Limescale", limescale)
        .containsEntry("Pump", pump);
  }

  @Test
  void theInitializerFinishesWhateverTheBudget() {
    assertThat(diagnose("--init seq --evaluations 2").number("evaluations")).isEqualTo(5);
    assertThat(diagnose("--init seq --evaluations 9").number("evaluations")).isEqualTo(9);
  }

  @Test
  void aListSaysWhetherItIsProved() {
    assertThat(diagnose("--exact --top 3").text("topOptimal")).isEqualTo("true");
    assertThat(diagnose("--exact --top 3 --time-limit 0").text("topOptimal")).isEqualTo("false");
  }

  @Test
  void firmnessGivesTheNextBestState() {
    Run run = sumac("map", rain(), words("--over Rain -e Wet=yes --firmness"));
    assertThat(run.out()).containsPattern("Rain +yes +0.9000");
  }

  @Test
  void mpeAnswersWhereNoCircuitFits() {
    Tree json = sumac("mpe", rain(), words("-e Wet=yes --memory 1 --json")).json();
    Tree exact = sumac("mpe", rain(), words("-e Wet=yes --json")).json();
    assertThat(json.texts("assignment")).isEqualTo(exact.texts("assignment"));
    assertThat(json.number("log10Joint")).isCloseTo(exact.number("log10Joint"), within(1e-14));
    assertThat(json.text("optimal")).isEqualTo("true");
    assertThat(sumac("mpe", rain(), words("-e Wet=yes --memory 1 --json")).out())
        .contains("\"log10Evidence\": null", "\"probability\": null");
    assertThat(sumac("mpe", rain(), words("-e Wet=yes --memory 1")).out())
        .containsPattern("Pr\\(e\\) +out of reach");
  }

  @Test
  void aWorseStateIsNotCalledOptimal() {
    Tree json = diagnose("--init ml --search none");
    assertThat(json.text("optimal")).isEqualTo("false");
    assertThat(json.number("log10UpperBound")).isGreaterThan(json.number("log10Joint"));
  }

  @Test
  void theTopListEndsWithZerosAsNull() {
    List<Tree> top =
        sumac("map", rain(), words("--over Rain,Depth --exact --top 9 --json"))
            .json()
            .at("top")
            .items();
    assertThat(top).hasSize(6);
    assertThat(
            top.subList(0, 5).stream()
                .map(s -> Math.round(100 * Math.pow(10, s.number("log10Joint")))))
        .containsExactly(56L, 24L, 10L, 8L, 2L);
    assertThat(top.get(5).text("log10Joint")).isNull();
  }

  @Test
  void aPersonSeesHowTheRunnersUpDiffer() {
    assertThat(sumac("mpe", rain(), words("-e Wet=yes --top 2")).succeeds().out())
        .startsWith("Rain   no\nDepth  1\n\nPr(s | e)  0.3684  ███████▍\n")
        .contains("Proved optimal")
        .endsWith("2     0.2368     ████▊     Rain=yes\n");
  }

  @Test
  void withEverythingObservedTheMpeIsEmpty() {
    Tree json = sumac("mpe", rain(), words("-e Wet=yes -e Rain=no -e Depth=1 --json")).json();
    assertThat(json.texts("assignment")).isEmpty();
    assertThat(json.number("log10Joint")).isCloseTo(Math.log10(0.14), within(1e-14));
  }

  @Test
  void aFileNamesTheVariables() {
    assertThat(sumac("map", rain(), "--over-file", file("over", "\ufeffRain\r\nDepth\r\n")))
        .isEqualTo(sumac("map", rain(), words("--over Rain --over Depth")).succeeds());
    sumac("map", rain(), "--over-file", file("empty", "\n")).fails(2, "names no variable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -e Wet=yes                       | needs --over
          --over Wet -e Wet=yes            | both observed and asked for
          --over Wet,Wet                   | named twice
          --over Wet --init best           | one of rand, mpe, ml, seq
          --over Wet --top 0               | --top: expected a whole number from 1
          --over Wet --evaluations many    | --evaluations: expected a whole number
          --over Wet --time-limit -1       | --time-limit: expected zero or more
          """)
  void badArgumentsAreNamed(String arguments, String cause) {
    sumac("map", rain(), words(arguments)).fails(2, cause);
  }
}
