package dev.sumac.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.cases.PredictionReport;
import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Network;
import dev.sumac.testkit.internal.WrittenFinding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScorerTest {
  /** The states of Floor are numbers that are not their indices. */
  private static final Network LIFT =
      Network.builder("lift")
          .variable("Broken", "TRUE", "FALSE")
          .variable("Floor", "1", "0", "NA")
          .table("Broken", List.of(), 0.25, 0.75)
          .table("Floor", List.of("Broken"), 0, 0.8, 0.2, 0.5, 0.4, 0.1)
          .build();

  @TempDir static Path folder;
  private static SparkSession spark;
  private static Scorer lift;

  @BeforeAll
  static void start() {
    spark = Fixtures.session("local[2]", folder).getOrCreate();
    lift = Scorer.compile(LIFT, CompileOptions.defaults());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void givesTheRowsOfBatchAndLoadsTheModelOnce() throws Exception {
    Scorer scorer = Scorer.compile(Fixtures.NETWORK, CompileOptions.defaults());
    Path cases = Fixtures.writeCases(folder, 5000);
    int loads = ShippedModel.loads();
    Fixtures.assertSameAsBatch(spark, scorer, cases);
    Fixtures.assertSameAsBatch(
        spark,
        scorer.targets("Beans").over("Pump", "Grind", "Heater").seed(3).evaluations(50),
        cases,
        "--target=Beans",
        "--over=Pump,Grind,Heater",
        "--seed=3",
        "--evaluations=50");
    Fixtures.assertSameAsBatch(
        spark,
        scorer.predict("Pump").impute().ignore("Steam"),
        Fixtures.writeCases(folder, 300),
        "--predict=Pump",
        "--impute",
        "--ignore=Steam");
    assertThat(ShippedModel.loads()).isEqualTo(loads + 1);
  }

  @Test
  void readsTypedColumnsAndKeepsRowsThatItCannotAnswer() {
    Dataset<Row> cases =
        frame(
            "id INT, broken BOOLEAN, Floor DOUBLE",
            RowFactory.create(0, null, 0.0),
            RowFactory.create(1, true, 1.0),
            RowFactory.create(2, true, 2.0),
            RowFactory.create(3, false, Double.NaN));
    Dataset<Row> scored = lift.targets("Broken").score(cases);
    assertThat(scored.schema().simpleString())
        .isEqualTo(
            "struct<id:int,broken:boolean,Floor:double,status:string,log10_evidence:double,"
                + "P(Broken=TRUE):double,P(Broken=FALSE):double,reason:string>");
    List<Row> rows = scored.collectAsList();
    assertThat(rows)
        .extracting(row -> row.getString(3))
        .containsExactly("ok", "impossible", "invalid", "ok");
    assertThat(rows.get(0).getDouble(5)).isCloseTo(0.4, within(1e-15));
    assertThat(rows.get(1).get(4)).isNull();
    assertThat(rows.get(2).getString(7)).contains("variable 'Floor' has no state '2.0'");
    assertThat(rows.get(3).getDouble(4)).isCloseTo(Math.log10(0.75), within(1e-15));
  }

  /** One job for each spelling of a name, with a row for each value. */
  @Test
  void columnsFollowTheTableOfEveryFrontEnd() {
    Scorer scorer = Scorer.compile(WrittenFinding.NETWORK, CompileOptions.defaults()).targets();
    Map<String, List<WrittenFinding>> byName =
        WrittenFinding.ALL.stream().collect(Collectors.groupingBy(WrittenFinding::name));
    byName.forEach(
        (name, findings) -> {
          Row[] cases =
              findings.stream().map(f -> RowFactory.create(f.value())).toArray(Row[]::new);
          assertThat(scorer.score(frame("v STRING", cases).toDF(name)).collectAsList())
              .zipSatisfy(
                  findings,
                  (row, written) -> {
                    if (written.isRefused()) {
                      assertThat(row.getString(1)).isEqualTo("invalid");
                      assertThat(row.getString(3)).contains(written.cause());
                    } else {
                      assertThat(row.getDouble(2))
                          .as("%s", written)
                          .isCloseTo(written.log10Probability(), within(1e-12));
                    }
                  });
        });
  }

  @Test
  void otherColumnsPassThroughUntouched() {
    Metadata metadata = new MetadataBuilder().putString("unit", "m").build();
    Dataset<Row> cases =
        spark
            .sql(
                "SELECT id, '0' AS Floor, CAST(X'ff00fe' AS STRING) AS bytes, DATE'1582-10-10' AS day,"
                    + " 1 AS twin, 2 AS twin FROM range(1)")
            .withMetadata("id", metadata);
    Dataset<Row> scored = lift.score(cases);
    assertThat(Arrays.copyOf(scored.schema().fields(), 6)).isEqualTo(cases.schema().fields());
    assertThat(scored.schema().apply("status").nullable()).isFalse();
    assertThat(scored.select(cases.col("id"), expr("hex(bytes)"), expr("string(day)")).first())
        .isEqualTo(RowFactory.create(0L, "FF00FE", "1582-10-10"));
    assertThat(scored.drop("day").first().toString()).contains(",1,2,ok,");
  }

  @Test
  void aStreamKeepsItsWatermark() {
    Dataset<Row> stream =
        spark
            .readStream()
            .format("rate")
            .load()
            .withWatermark("timestamp", "1 second")
            .withColumn("Floor", expr("value % 2"));
    Dataset<Row> scored = lift.score(stream);
    assertThat(scored.isStreaming()).isTrue();
    assertThat(scored.schema().apply("timestamp").metadata().contains("spark.watermarkDelayMs"))
        .isTrue();
  }

  @Test
  void namesThatDifferOnlyInCaseNeedASessionThatTellsThemApart() {
    Network network =
        Network.builder("n")
            .variable("v", "ab", "AB")
            .variable("V", "x", "y")
            .table("v", List.of(), 0.25, 0.75)
            .table("V", List.of(), 0.5, 0.5)
            .build();
    Scorer scorer = Scorer.compile(network, CompileOptions.defaults());
    assertRefused(() -> scorer.score(frame("V STRING")), "'P(v=ab)' and 'P(v=AB)'");
    assertRefused(() -> scorer.score(frame("v STRING, V STRING")), "spark.sql.caseSensitive");
    SparkSession strict = spark.newSession();
    strict.conf().set("spark.sql.caseSensitive", true);
    Dataset<Row> scored = scorer.score(strict.sql("SELECT 'AB' AS v, 'y' AS V"));
    assertThat(scored.select("`P(v=ab)`", "`P(v=AB)`").first())
        .isEqualTo(RowFactory.create(0.0, 1.0));
  }

  @Test
  void predictionsAreScoredAndTheColumnsUseIsTold() {
    Dataset<Row> cases =
        frame(
                "level INT, Broken BOOLEAN, Flor INT",
                RowFactory.create(0, true, 0),
                RowFactory.create(1, false, 0),
                RowFactory.create(-9, false, 0),
                RowFactory.create(7, null, 0))
            .repartition(3);
    List<String> notices = new ArrayList<>();
    Scorer scorer =
        lift.column("level", "Floor").missing("-9").unknownAsMissing().onNotice(notices::add);
    PredictionReport report = scorer.predict("Broken").report(cases);
    assertThat(notices).singleElement().asString().contains("column 'Flor' is not used");
    assertThat(report.cases()).isEqualTo(3);
    assertThat(report.accuracy()).isCloseTo(2.0 / 3, within(1e-15));
    assertThat(report.logLoss()).isCloseTo(-Math.log(0.4 * 1 * 0.75) / 3, within(1e-15));
    assertThat(report.confusion().get("TRUE")).isEqualTo(Map.of("TRUE", 0L, "FALSE", 1L));
    assertThat(scorer.impute().exact().score(cases).where("level = 7").first().toString())
        .endsWith(",1,FALSE,null]");
    assertRefused(() -> scorer.report(cases), "needs a predicted variable");
  }

  @Test
  void aStateNamedLikeAGapIsAState() {
    Row row = lift.targets().score(frame("Floor STRING", RowFactory.create("NA"))).first();
    assertThat(row.<Double>getAs("log10_evidence")).isCloseTo(Math.log10(0.125), within(1e-15));
  }

  @Test
  void aPrefixKeepsResultsApartFromTheInput() {
    Dataset<Row> cases = frame("Floor STRING, Status STRING");
    assertRefused(() -> lift.score(cases), "already have a column 'status'");
    Dataset<Row> scored = lift.targets().prefix("p_").score(cases);
    assertThat(scored.columns())
        .containsExactly("Floor", "Status", "p_status", "p_log10_evidence", "p_reason");
    assertThat(scored.collectAsList()).isEmpty();
  }

  @Test
  void refusesOnTheDriverWhatNoRowCouldAnswer() {
    Dataset<Row> cases = frame("Floor STRING");
    assertRefused(() -> lift.targets("Brokn").score(cases), "unknown variable 'Brokn'");
    assertRefused(() -> lift.over("Broken").evaluations(0).score(cases), "at least 1");
    assertRefused(() -> lift.score(frame("id INT")), "none of the columns [id]");
    assertRefused(() -> lift.score(frame("Floor DATE")), "has the type date");
    assertRefused(() -> lift.score(frame("Floor INT, floor INT")), "are both variable 'Floor'");
    assertRefused(() -> Scorer.load(Fixtures.NETWORK_FILE), "espresso.bif");

    Scorer narrow =
        Scorer.compile(
            LIFT,
            CompileOptions.defaults().observable(List.of("Floor")).targets(List.of("Broken")));
    assertRefused(() -> narrow.targets("Floor").score(cases), "not compiled as a target");
    assertRefused(() -> narrow.over("Broken").score(cases), "'Broken'");
    assertRefused(() -> narrow.score(frame("Broken STRING")), "not compiled as observable");
  }

  @Test
  void theManualShowsCodeThatRuns() throws IOException {
    Path modelJar = folder.resolve("model.jar");
    Sumac.compilation(Fixtures.NETWORK, CompileOptions.defaults())
        .writeJar(modelJar, "com.example.Espresso", false);
    String file = "../../examples/espresso-cases.csv";

    Dataset<Row> cases = spark.read().option("header", true).csv(file);
    Scorer scorer = Scorer.load(modelJar).targets("Pump").over("Beans", "Grind", "Limescale");
    Dataset<Row> scored = scorer.score(cases);
    Dataset<Row> worn = scored.where("status = 'ok' AND `P(Pump=worn)` > 0.3");

    assertThat(worn.count()).isBetween(1L, cases.count() - 1);
    String shown = Files.readString(Path.of("../../docs/spark.md")).split("```(java)?", -1)[1];
    Path source = Path.of("src/test/java/dev/sumac/spark/ScorerTest.java");
    assertThat(Files.readString(source)).containsIgnoringWhitespaces(shown);
  }

  private static Dataset<Row> frame(String schema, Row... rows) {
    return spark.createDataFrame(Arrays.asList(rows), StructType.fromDDL(schema));
  }

  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContaining(cause);
  }
}
