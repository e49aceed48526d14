package dev.sumac.spark;

import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;

/** From a struct of a row's findings to a struct of its results. Each task has its own copy. */
final class ScoreFunction implements UDF1<Row, Row> {
  private static final long serialVersionUID = 1;

  private final Broadcast<byte[]> jar;
  private final FrameQuestion question;
  private transient @Nullable TaskScorer scorer;

  ScoreFunction(Broadcast<byte[]> jar, FrameQuestion question) {
    this.jar = jar;
    this.question = question;
  }

  @Override
  public Row call(Row findings) {
    if (scorer == null) {
      scorer = new TaskScorer(jar, question);
    }
    return scorer.asRow(scorer.score(findings));
  }
}
