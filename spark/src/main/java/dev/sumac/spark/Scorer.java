package dev.sumac.spark;

import dev.sumac.codegen.Sumac;
import dev.sumac.compiler.CompileOptions;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Network;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Adds Pr(e), marginals and MAP to each row of a DataFrame of cases. Immutable: each option returns
 * a changed copy, and all copies share one broadcast of the model.
 *
 * <pre>{@code
 * Dataset<Row> scored = Scorer.load(Path.of("model.jar")).targets("Pump").score(cases);
 * }</pre>
 */
public final class Scorer {
  private final ShippedModel model;
  private final Question question;

  private Scorer(ShippedModel model, Question question) {
    this.model = model;
    this.question = question;
  }

  /**
   * Scores with a model jar on the driver's file system. The file is read now.
   *
   * @throws InvalidInputException if it is missing, damaged, or of a newer format
   */
  public static Scorer load(Path modelJar) {
    try {
      return new Scorer(new ShippedModel(modelJar), Question.DEFAULT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Compiles a network on the driver, and scores with it. */
  public static Scorer compile(Network network, CompileOptions options) {
    try {
      Path jar = Files.createTempFile("sumac-model", ".jar");
      try {
        Sumac.compilation(network, options).writeJar(jar, "sumac.spark.Model", false);
        return load(jar);
      } finally {
        Files.deleteIfExists(jar);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Gives the marginals of these variables, which may be none. By default it gives those of all the
   * model's targets.
   */
  public Scorer targets(String... variables) {
    return new Scorer(model, question.withTargets(List.of(variables)));
  }

  /** Gives the most probable joint state of these variables, by the default MAP search. */
  public Scorer over(String... variables) {
    return new Scorer(model, question.withOver(List.of(variables)));
  }

  /** Allows the MAP search this many evaluations a row. */
  public Scorer evaluations(long evaluations) {
    return new Scorer(model, question.withEvaluations(evaluations));
  }

  /** Seeds the MAP search. A row's answer does not depend on its partition or its neighbours. */
  public Scorer seed(long seed) {
    return new Scorer(model, question.withSeed(seed));
  }

  /** Puts this before the name of each result column, to keep it apart from the input's. */
  public Scorer prefix(String prefix) {
    return new Scorer(model, question.withPrefix(prefix));
  }

  /**
   * The cases with the result columns after their own. Like any transformation it is lazy. A row
   * that cannot be answered keeps its place, with its status, a reason and null results.
   *
   * @throws InvalidInputException now, on the driver, if the question or the columns do not fit the
   *     model
   */
  public Dataset<Row> score(Dataset<Row> cases) {
    Model local = model.onDriver();
    StructType schema = new ChunkScorer(local, cases.schema(), question).schema();
    ScorePartition function =
        new ScorePartition(
            model.broadcast(cases.sparkSession().sparkContext()), cases.schema(), question);
    return cases.mapPartitions(function, Encoders.row(schema));
  }
}
