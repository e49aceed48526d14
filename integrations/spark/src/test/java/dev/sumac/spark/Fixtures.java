package dev.sumac.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.core.Network;
import dev.sumac.core.Variable;
import dev.sumac.format.Networks;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The example network, cases for it, and what the command line's batch makes of them. */
final class Fixtures {
  static final Path NETWORK_FILE = Path.of("../../examples/espresso.bif");
  static final Network NETWORK = Networks.read(NETWORK_FILE);
  static final List<String> COLUMNS =
      List.of("Taste", "Crema", "ShotTime", "Gauge", "Drips", "Noise", "Cup", "Steam", "Pump");

  private Fixtures() {}

  /** A session that listens on loopback alone and has no web UI. */
  static SparkSession.Builder session(String master, Path folder) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString());
  }

  /** Cases with gaps, loose spellings, unknown states, and now and then a finding on Pump. */
  static Path writeCases(Path folder, int rows) throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("id," + String.join(",", COLUMNS)));
    for (int row = 0; row < rows; row++) {
      lines.add(
          COLUMNS.stream()
              .map(name -> cell(NETWORK.variable(name), random))
              .collect(Collectors.joining(",", row + ",", "")));
    }
    return Files.write(folder.resolve("cases.csv"), lines);
  }

  private static String cell(Variable variable, Random random) {
    String state = variable.states().get(random.nextInt(variable.size()));
    int draw = random.nextInt(200);
    if (variable.name().equals("Pump")) {
      return draw < 5 ? state : "";
    }
    List<String> odd =
        List.of("NA", "?", "*", "purple", state.toUpperCase(Locale.ROOT), " " + state);
    return draw < odd.size() ? odd.get(draw) : draw < 50 ? "" : state;
  }

  static Dataset<Row> readCsv(SparkSession spark, Path file) {
    return spark.read().option("header", true).csv(file.toString());
  }

  /** Scores the cases both ways, and requires the same columns, statuses and results. */
  static void assertSameAsBatch(SparkSession spark, Scorer scorer, Path cases, String... flags)
      throws IOException, InterruptedException {
    Dataset<Row> expected = readCsv(spark, batch(cases, flags));
    Dataset<Row> actual = scorer.score(readCsv(spark, cases).repartition(4)).drop("reason");
    assertThat(actual.columns()).containsExactly(expected.columns());
    List<Row> expectedRows = expected.collectAsList();
    List<Row> actualRows = actual.collectAsList();
    assertThat(actualRows).hasSameSizeAs(expectedRows);
    assertThat(actualRows).extracting(row -> row.<String>getAs("status")).contains("ok", "invalid");
    for (Row row : actualRows) {
      Row theirs = expectedRows.get(Integer.parseInt(row.getString(0)));
      for (int c = 1 + COLUMNS.size(); c < row.size(); c++) {
        if (row.get(c) instanceof Double number) {
          assertThat(number).isCloseTo(Double.parseDouble(theirs.getString(c)), within(1e-12));
        } else {
          assertThat(row.get(c)).as("column %d of %s", c, row).isEqualTo(theirs.get(c));
        }
      }
    }
  }

  private static Path batch(Path cases, String... flags) throws IOException, InterruptedException {
    Path results = cases.resolveSibling("results.csv");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "dev.sumac.cli.Main",
                "batch",
                NETWORK_FILE.toString(),
                cases.toString(),
                "-o",
                results.toString()));
    command.addAll(List.of(flags));
    int exitCode = new ProcessBuilder(command).redirectError(Redirect.DISCARD).start().waitFor();
    assertThat(exitCode).as("batch, with some invalid rows").isEqualTo(2);
    return results;
  }
}
