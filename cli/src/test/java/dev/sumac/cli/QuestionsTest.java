package dev.sumac.cli;

import static dev.sumac.cli.Run.ESPRESSO;
import static dev.sumac.cli.Run.sumac;
import static dev.sumac.cli.Run.words;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Network;
import dev.sumac.format.Networks;
import dev.sumac.runtime.ModelJar;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands and options for joints, interventions, explanations and samples. */
class QuestionsTest extends Scratch {
  private static final String MARKOV = "MARKOV 2 2 2 1 2 0 1 4 1 2 3 4";

  @Test
  void aJointTableHasItsLastVariableFastest() {
    Tree json = sumac("query", rain(), words("--joint Wet,Rain -e Depth=1 --json")).json();
    List<Tree> cells = json.at("joint").items();
    assertThat(cells).hasSize(4);
    assertThat(cells.get(1).texts("assignment")).isEqualTo(Map.of("Wet", "yes", "Rain", "no"));
    assertThat(cells.get(1).number("probability")).isCloseTo(0.14 / 0.66, within(1e-15));
    assertThat(json.at("marginals").fields()).hasSize(3);
  }

  @Test
  void aJointTableTooLargeIsRefused() {
    String all =
        String.join(
            ",", sumac("info", ESPRESSO, "--json").json().at("variables").fields().keySet());
    sumac("query", ESPRESSO, "--joint", all).fails(4, "27 variables", "cells");
  }

  /** Seeing Wet=yes would make Pr(Rain=yes) 18/38. */
  @Test
  void anInterventionSaysNothingOfItsCausesInAnyCommand() {
    List<String> wet = words("--do Wet=yes");
    Tree query = sumac("query", rain(), wet, "--json").json();
    assertThat(query.number("marginals", "Rain", "yes")).isCloseTo(0.2, within(1e-15));
    assertThat(query.number("marginals", "Wet", "yes")).isEqualTo(1);
    assertThat(sumac("map", rain(), wet, words("--over Rain --json")).json().number("probability"))
        .isCloseTo(0.8, within(1e-12));
    assertThat(sumac("mpe", rain(), wet, "--json").json().number("log10Joint"))
        .isCloseTo(Math.log10(0.56), within(1e-12));
    Run batch = sumac("batch", rain(), file("cases.csv", "Depth\n1\n"), wet).succeeds();
    assertThat(Double.parseDouble(batch.column("P(Rain=yes)").get(0)))
        .isCloseTo(0.1 / 0.66, within(1e-15));
    Tree why = sumac("explain", rain(), wet, words("--target Rain=yes --json")).json();
    assertThat(why.number("probability")).isCloseTo(0.2, within(1e-15));
    assertThat(why.at("findings").items()).isEmpty();
    List<String> rains = sumac("sample", rain(), wet, "-n", 2000).succeeds().column("Rain");
    assertThat(rains.stream().filter("yes"::equals).count()).isBetween(330L, 470L);
  }

  @Test
  void aJarKeepsAnInterventionAndTheGradient() {
    Path jar = folder.resolve("rain.jar");
    sumac("compile", rain(), "-o", jar, words("--do Wet=yes --gradient")).succeeds();
    assertThat(ModelJar.load(jar).hasGradient()).isTrue();
    sumac("verify", rain(), "--jar", jar, words("--do Wet=yes --cases 5")).succeeds();
    assertThat(sumac("verify", rain(), "--jar", jar, "--cases", 5).exit()).isEqualTo(1);
  }

  /** With r for Pr(Rain=yes), the target is 0.9 r / (0.9 r + 0.25 (1 - r)). */
  @Test
  void explainGivesEveryKey() {
    Tree why =
        sumac("explain", rain(), words("--target Rain=yes -e Wet=yes --want 0.5 --json")).json();
    assertThat(why.fields().keySet())
        .containsExactly("probability", "findings", "conflict", "tests", "parameters", "changes");
    assertThat(why.at("findings").items().get(0).number("without")).isCloseTo(0.2, within(1e-15));
    assertThat(why.number("conflict")).isZero();
    assertThat(why.at("tests").items())
        .extracting(test -> test.text("variable"))
        .containsExactly("Depth");
    Tree steepest = why.at("parameters").items().get(0);
    assertThat(steepest.text("variable") + "=" + steepest.text("state")).isEqualTo("Rain=yes");
    assertThat(steepest.texts("parents")).isEmpty();
    assertThat(steepest.number("value")).isEqualTo(0.2);
    assertThat(steepest.number("derivative")).isCloseTo(0.225 / (0.38 * 0.38), within(1e-14));
    assertThat(why.at("parameters").items()).hasSize(10);
    assertThat(why.at("changes").items())
        .anySatisfy(
            change -> {
              assertThat(change.texts("parents")).isEqualTo(Map.of("Rain", "no"));
              assertThat(change.number("from")).isEqualTo(0.25);
              assertThat(change.number("to")).isCloseTo(0.225, within(1e-15));
            });
  }

  @Test
  void explainSaysWhenNoChangeHelpsOrIsNeeded() {
    assertThat(sumac("explain", rain(), words("--target Rain=yes --want 0.2")).succeeds().out())
        .endsWith("It is 0.2 already.\n");
    assertThat(sumac("explain", ESPRESSO, words("--target Taste=sour --want 1")).succeeds().out())
        .endsWith("No change of a single table entry makes it 1.\n");
  }

  @Test
  void explainNamesTheProposalsOfANoisyMax() {
    Path file = folder.resolve("or.xdsl");
    Networks.write(
        Network.builder("or")
            .variable("Flu", "yes", "no")
            .variable("Fever", "yes", "no")
            .table("Flu", List.of(), 0.1, 0.9)
            .noisyMax(
                "Fever",
                List.of("Flu"),
                List.of(new double[] {0.8, 0.2, 0, 1}),
                new double[] {0.05, 0.95})
            .build(),
        file);
    assertThat(sumac("explain", file, "--target", "Fever=yes").succeeds().out())
        .containsPattern("Pr\\(the leak proposes Fever=yes\\) +0.0500 +\\+0.9200")
        .containsPattern("Pr\\(Flu=yes proposes Fever=no\\) +0.2000 +-0.0950");
  }

  @Test
  void explainDoesWithoutTheEntriesIfTheyDoNotFit() {
    long memory = Math.round(1.25 * sumac("info", ESPRESSO, "--json").json().number("memoryBytes"));
    List<String> question = words("--target Pump=worn --json --memory " + memory);
    Run run = sumac("explain", ESPRESSO, question);
    assertThat(run.succeeds().out()).contains("\"parameters\": null");
    assertThat(run.err()).contains("the table entries are left out");
    sumac("explain", ESPRESSO, question, "--want", 0.5).fails(4, "too large");
  }

  @Test
  void aMarkovNetworkHasNoInterventionsAndNoRows() {
    Path markov = file("pair.uai", MARKOV);
    sumac("query", markov, "--do", "0=1").fails(2, "Markov network");
    sumac("explain", markov, words("--target 0=1 --want 0.5")).fails(2, "Markov network");
    Tree why = sumac("explain", markov, words("--target 0=1 -e 1=0 --json")).json();
    assertThat(why.number("probability")).isCloseTo(0.75, within(1e-15));
    assertThat(why.at("parameters").items()).isEmpty();
  }

  @Test
  void samplesDependOnTheSeedAlone() throws IOException {
    List<String> request = words("-e Crema=thin --seed 5 -n");
    String many = sumac("sample", ESPRESSO, request, 9000, "--threads", 1).succeeds().out();
    assertThat(many.lines()).hasSize(9001);
    Path zipped = folder.resolve("shots.csv.gz");
    sumac("sample", ESPRESSO, request, 9000, "--threads", 3, "-o", zipped).succeeds();
    try (InputStream in = new GZIPInputStream(Files.newInputStream(zipped))) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo(many);
    }
    assertThat(many).startsWith(sumac("sample", ESPRESSO, request, 20).succeeds().out());
    assertThat(many)
        .doesNotStartWith(sumac("sample", ESPRESSO, words("-e Crema=thin -n 20")).out());
  }

  @Test
  void batchReadsEveryStateThatSampleWrites() {
    Path network = folder.resolve("odd.xmlbif");
    List<String> states = List.of("NA", "=1+1", "a,b", "x|y", "say \"so\"", "-1", "é", "?");
    double[] even = {0.125, 0.125, 0.125, 0.125, 0.125, 0.125, 0.125, 0.125};
    Networks.write(
        Network.builder("odd").variable("+V", states).table("+V", List.of(), even).build(),
        network);
    String samples = sumac("sample", network, "-n", 100).succeeds().out();
    assertThat(samples.lines().distinct()).hasSize(9);
    assertThat(sumac("batch", network, file("s.csv", samples)).succeeds().column("log10_evidence"))
        .hasSize(100)
        .allMatch(log10 -> log10.startsWith("-0.90308998699194"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "query --do Wet=yes -e Wet=no; 2; takes no other evidence",
        "query --do Wet=yes --do Wet=no; 2; twice",
        "query --do Wet=yes|no; 2; --do",
        "query --joint Wet,Wet; 2; twice",
        "query --joint Wet --uai MAR; 2; --uai",
        "query --joint Wet -e Rain=no -e Depth=>=5; 3; probability zero",
        "explain; 2; --target VAR=STATE",
        "explain --target Rain; 2; --target",
        "explain --target Rain=yes -e Rain=no; 2; both observed and asked for",
        "explain --target Rain=yes --want 1.5; 2; from 0 to 1",
        "explain --target Wet=yes -e Rain=no -e Depth=>=5; 3; probability zero",
        "sample; 2; -n",
        "sample -n 0; 2; whole number",
        "sample -n 5 -e Rain=no -e Depth=>=5; 3; probability zero"
      })
  void badQuestionsNameTheirCause(String line, int exit, String cause) {
    sumac(words(line), rain()).fails(exit, cause);
  }

  @Test
  void samplesNeverReplaceTheNetwork() {
    sumac("sample", rain(), "-n", 5, "-o", rain()).fails(2, "is also an input");
  }
}
