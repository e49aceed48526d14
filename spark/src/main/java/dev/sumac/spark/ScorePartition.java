package dev.sumac.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** The task: streams a partition through the model a chunk at a time, however long it is. */
record ScorePartition(Broadcast<byte[]> jar, StructType input, Question question)
    implements MapPartitionsFunction<Row, Row> {
  @Override
  public Iterator<Row> call(Iterator<Row> cases) throws IOException {
    ChunkScorer scorer = new ChunkScorer(ShippedModel.onExecutor(jar), input, question);
    return new Iterator<>() {
      private Iterator<Row> scored = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return scored.hasNext() || cases.hasNext();
      }

      @Override
      public Row next() {
        if (!scored.hasNext()) {
          List<Row> chunk = new ArrayList<>();
          while (chunk.size() < scorer.chunkRows() && cases.hasNext()) {
            chunk.add(cases.next());
          }
          scored = scorer.score(chunk).iterator();
        }
        return scored.next();
      }
    };
  }
}
