package dev.sumac.spark;

import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sumac.compiler.CompileOptions;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints rows a second for a million cached rows, on two cores. Run with -Dtest=ThroughputRun. */
class ThroughputRun {
  private static final int DISTINCT_ROWS = 10_000;
  private static final int COPIES = 100;
  private static final int RUNS = 3;

  @Test
  void aMillionRows(@TempDir Path folder) throws Exception {
    SparkSession spark = Fixtures.session("local[2]", folder).getOrCreate();
    try {
      Dataset<Row> few = Fixtures.readCsv(spark, Fixtures.writeCases(folder, DISTINCT_ROWS));
      Dataset<Row> many =
          spark.range(0, COPIES, 1, 4).crossJoin(few.hint("broadcast")).drop("id").cache();
      assertThat(many.count()).isEqualTo(1_000_000);
      Scorer scorer = Scorer.compile(Fixtures.NETWORK, CompileOptions.defaults());
      time("one marginal", scorer.targets("Pump"), few, many);
      time("all marginals", scorer, few, many);
      time("MAP over three", scorer.targets().over("Beans", "Grind", "Limescale"), few, many);
    } finally {
      spark.stop();
    }
  }

  private static void time(String what, Scorer scorer, Dataset<Row> few, Dataset<Row> many) {
    Row expected = totals(scorer.score(few));
    Row actual = totals(scorer.score(many));
    assertThat(actual.getLong(0)).isEqualTo(COPIES * expected.getLong(0));
    assertThat(actual.getDouble(1)).isCloseTo(COPIES * expected.getDouble(1), within(1e-3));
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      // This sink takes every column, so Spark can prune none.
      scorer.score(many).write().format("noop").mode("overwrite").save();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
    }
    System.out.printf(
        Locale.ROOT, "%s: %,.0f rows a second%n", what, DISTINCT_ROWS * COPIES / best);
  }

  private static Row totals(Dataset<Row> scored) {
    return scored.agg(count_if(expr("status = 'ok'")), sum("log10_evidence")).first();
  }
}
