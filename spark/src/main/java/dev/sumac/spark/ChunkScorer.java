package dev.sumac.spark;

import dev.sumac.core.Answers;
import dev.sumac.core.Cases;
import dev.sumac.core.Evaluator;
import dev.sumac.core.InvalidInputException;
import dev.sumac.core.Model;
import dev.sumac.core.Variable;
import dev.sumac.search.MapResult;
import dev.sumac.search.MapSearch;
import dev.sumac.search.MapSolver;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Turns rows of cases into rows of results on the batch path. It belongs to one task. */
final class ChunkScorer {
  /** A chunk holds about this many result cells, in whole groups of the widest SIMD lanes. */
  private static final int CHUNK_CELLS = 1 << 17;

  private static final int GROUP = 64;
  private static final int MOST_GROUPS = 16;

  private final Model model;
  private final StructType input;
  private final CaseColumns columns;
  private final List<Variable> targets;
  private final List<Variable> over;
  private final MapSearch search;
  private final String prefix;
  private final int width;

  /** Checks the question and the columns against the model. */
  ChunkScorer(Model model, StructType input, Question question) {
    this.model = model;
    this.input = input;
    targets = question.targetsIn(model);
    over = question.over().stream().map(model.network()::variable).toList();
    search = question.search();
    prefix = question.prefix();
    columns = new CaseColumns(input, model, over);
    for (Variable target : targets) {
      if (!model.targets().contains(target)) {
        throw new InvalidInputException("variable '" + target + "' was not compiled as a target");
      }
    }
    if (!over.isEmpty()) {
      model.withEvaluator(search::solver);
    }
    int states = targets.stream().mapToInt(Variable::size).sum();
    width = input.size() + 2 + states + (over.isEmpty() ? 0 : over.size() + 1) + 1;
  }

  /** The input's columns, then the results' in the order that {@link #fill} writes them. */
  StructType schema() {
    ResultSchema schema = new ResultSchema(input, prefix);
    DataType number = DataTypes.DoubleType;
    schema.add("status", DataTypes.StringType, false);
    schema.add("log10_evidence", number, true);
    for (Variable target : targets) {
      target.states().forEach(state -> schema.add("P(" + target + "=" + state + ")", number, true));
    }
    over.forEach(variable -> schema.add("map(" + variable + ")", DataTypes.StringType, true));
    if (!over.isEmpty()) {
      schema.add("log10_joint", number, true);
    }
    schema.add("reason", DataTypes.StringType, true);
    return schema.build();
  }

  int chunkRows() {
    return GROUP * Math.max(1, Math.min(MOST_GROUPS, CHUNK_CELLS / GROUP / width));
  }

  List<Row> score(List<Row> rows) {
    Cases cases = new Cases(model.network(), rows.size());
    @Nullable String[] faults = new String[rows.size()];
    for (int r = 0; r < rows.size(); r++) {
      try {
        columns.read(rows.get(r), cases, r);
      } catch (InvalidInputException e) {
        faults[r] = e.getMessage();
      }
    }
    Answers answers = new Answers(targets, rows.size());
    model.evaluate(cases, answers, 1);
    @Nullable MapResult[] best =
        over.isEmpty()
            ? new MapResult[rows.size()]
            : model.withEvaluator(evaluator -> solve(evaluator, cases, faults));

    List<Row> scored = new ArrayList<>(rows.size());
    for (int r = 0; r < rows.size(); r++) {
      @Nullable Object[] cells = new Object[width];
      for (int c = 0; c < input.size(); c++) {
        cells[c] = rows.get(r).get(c);
      }
      if (faults[r] == null && answers.isPossible(r)) {
        fill(cells, answers, r, best[r]);
      } else {
        cells[input.size()] = faults[r] == null ? "impossible" : "invalid";
        cells[width - 1] = faults[r] == null ? "the evidence has probability zero" : faults[r];
      }
      scored.add(RowFactory.create(cells));
    }
    return scored;
  }

  private @Nullable MapResult[] solve(Evaluator evaluator, Cases cases, @Nullable String[] faults) {
    MapSolver solver = search.solver(evaluator);
    @Nullable MapResult[] best = new MapResult[cases.rows()];
    int[] states = new int[model.network().variables().size()];
    for (int r = 0; r < best.length; r++) {
      if (faults[r] == null) {
        for (int v = 0; v < states.length; v++) {
          states[v] = cases.get(r, v);
        }
        best[r] = solver.solve(states);
      }
    }
    return best;
  }

  private void fill(@Nullable Object[] cells, Answers answers, int row, @Nullable MapResult best) {
    int at = input.size();
    cells[at++] = "ok";
    cells[at++] = answers.log10Evidence()[row];
    for (int t = 0; t < targets.size(); t++) {
      for (int state = 0; state < targets.get(t).size(); state++) {
        cells[at++] = answers.marginal(t, state)[row];
      }
    }
    if (best != null) {
      for (String state : best.assignment().values()) {
        cells[at++] = state;
      }
      cells[at] = best.log10Joint();
    }
  }
}
