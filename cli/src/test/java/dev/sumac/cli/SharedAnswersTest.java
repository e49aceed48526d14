package dev.sumac.cli;

import static dev.sumac.cli.Run.findings;
import static dev.sumac.cli.Run.sumac;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sumac.format.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Published networks against answers from other programs; only those that are quick. */
class SharedAnswersTest {
  private static final Path SHARED = Path.of(System.getProperty("sumac.shared", "absent"));

  @BeforeEach
  void requireTheFolder() {
    assumeTrue(Files.isDirectory(SHARED), "the shared networks are not at " + SHARED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alarm",
        "asia",
        "cancer",
        "child",
        "earthquake",
        "hailfinder",
        "hepar2",
        "insurance",
        "sachs",
        "survey",
        "win95pts"
      })
  void queryAndMpeMatch(String name) throws IOException {
    Path network = SHARED.resolve("networks/" + name + ".bif.gz");
    List<Tree> queries =
        Tree.parse(read(SHARED.resolve("answers/" + name + ".json.gz"))).at("queries").items();
    assertThat(queries).isNotEmpty();
    for (Tree expected : queries) {
      List<String> evidence = findings(expected.texts("evidence"));
      Tree query = sumac("query", network, evidence, "--json").json();
      assertClose(query, expected, "log10Evidence");
      expected
          .at("marginals")
          .fields()
          .forEach(
              (variable, states) ->
                  states
                      .fields()
                      .keySet()
                      .forEach(
                          state -> assertClose(query, expected, "marginals", variable, state)));
      assertThat(sumac("mpe", network, evidence, "--json").json().number("log10Joint"))
          .isCloseTo(expected.number("log10Mpe"), within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"CSP_12", "Grids_12", "Promedus_13", "Promedus_24", "Promedus_30"})
  void competitionResultsMatchToTheirSixDigits(String name) throws IOException {
    String stem = SHARED.resolve("uai/mar/" + name + ".uai").toString();
    for (String task : List.of("PR", "MAR")) {
      Run run = sumac("query", stem + ".gz", "--evidence", stem + ".evid", "--uai", task);
      double[] actual = numbers(run.succeeds().out());
      double[] expected = numbers(read(Path.of(stem + "." + task)));
      assertThat(actual).hasSameSizeAs(expected);
      for (int i = 0; i < actual.length; i++) {
        assertThat(actual[i]).isCloseTo(expected[i], within(6e-6 * Math.abs(expected[i])));
      }
    }
  }

  private static void assertClose(Tree actual, Tree expected, String... path) {
    assertThat(actual.number(path))
        .as(String.join(" ", path))
        .isCloseTo(expected.number(path), within(1e-9));
  }

  private static double[] numbers(String result) {
    return Arrays.stream(result.strip().split("\\s+"))
        .skip(1)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static String read(Path file) throws IOException {
    try (BufferedReader text = TextFiles.open(file)) {
      return text.lines().collect(Collectors.joining("\n"));
    }
  }
}
