package dev.sumac.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sumac.compiler.CompileOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two executor processes on this machine. Too slow for every build: run with -Dtest=ClusterRun. */
class ClusterRun {
  @Test
  void eachExecutorLoadsTheModelOnceAndGivesTheRowsOfBatch(@TempDir Path folder) throws Exception {
    // Spark's launcher wants an installation, but the class path below holds all that it needs.
    Path home = Path.of(System.getenv("SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    SparkSession spark =
        Fixtures.session("local-cluster[2,1,1024]", folder)
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.executorEnv.SPARK_LOCAL_IP", "127.0.0.1")
            .config("spark.cores.max", 2)
            .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
            .config("spark.locality.wait", 0)
            .getOrCreate();
    try {
      Scorer scorer = Scorer.compile(Fixtures.NETWORK, CompileOptions.defaults());
      Path cases = Fixtures.writeCases(folder, 5000);
      Fixtures.assertSameAsBatch(spark, scorer.over("Pump", "Grind"), cases, "--over=Pump,Grind");

      MapFunction<Row, String> whoAndHowOften =
          row -> ProcessHandle.current().pid() + " loaded " + ShippedModel.loads();
      List<String> tasks =
          scorer
              .score(Fixtures.readCsv(spark, cases).repartition(16))
              .map(whoAndHowOften, Encoders.STRING())
              .collectAsList();
      Set<String> executors = Set.copyOf(tasks);
      System.out.println("Executor processes: " + executors);
      assertThat(executors).hasSize(2).allMatch(report -> report.endsWith(" loaded 1"));
      assertThat(executors).doesNotContain(ProcessHandle.current().pid() + " loaded 1");
    } finally {
      spark.stop();
    }
  }
}
