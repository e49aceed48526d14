package dev.sumac.spark;

import dev.sumac.cases.internal.score.ResultColumns;
import dev.sumac.cases.internal.score.RowQuestion;
import dev.sumac.cases.internal.score.RowResult;
import dev.sumac.cases.internal.score.RowScorer;
import dev.sumac.cases.internal.score.Tally;
import dev.sumac.core.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Answers the rows of one task, each given as the values of the columns that are read. */
final class TaskScorer {
  private final List<Integer> positions;
  private final @Nullable Object[] cells;
  private final Function<List<?>, RowResult> scorer;
  private final ResultColumns results;
  private final Tally tally = new Tally();

  TaskScorer(Broadcast<byte[]> jar, FrameQuestion frame) {
    Model model = ShippedModel.onExecutor(jar);
    // The driver has told of the columns already.
    RowQuestion question = frame.resolve(model, notice -> {});
    positions = question.columns().positions();
    cells = new Object[frame.header().size()];
    scorer = new RowScorer(question, model, frame.search(), null).oneByOne();
    results = new ResultColumns(question);
    TaskCompletionListener remark =
        context -> question.remark(tally, LoggerFactory.getLogger(Scorer.class)::warn);
    TaskContext.get().addTaskCompletionListener(remark);
  }

  RowResult score(Row values) {
    for (int c = 0; c < positions.size(); c++) {
      cells[positions.get(c)] = values.get(c);
    }
    RowResult result = scorer.apply(Arrays.asList(cells));
    tally.add(result);
    return result;
  }

  /** The rows so far. */
  Tally tally() {
    return tally;
  }

  /** A result in the order of {@link ResultSchema}. */
  Row asRow(RowResult result) {
    List<@Nullable Object> values = new ArrayList<>(results.all().size() + 1);
    results.write(
        result,
        new ResultColumns.Sink() {
          @Override
          public void text(@Nullable String value) {
            values.add(value);
          }

          @Override
          public void number(double value) {
            values.add(Double.isFinite(value) ? value : null);
          }
        });
    values.add(result.reason());
    return RowFactory.create(values.toArray());
  }
}
